"""The bin table of a scorecard, with its points."""

import numpy as np
import pandas as pd

from firmstress.fitting.calibration import Calibration
from firmstress.scorecard.card import Scorecard

# 600 points are odds of 50 sound firms to one default, and every 20 points double the odds.
_FACTOR = 20 / np.log(2)
_OFFSET = 600 - _FACTOR * np.log(50)


def bin_table(card: Scorecard, calibration: Calibration, rows: pd.DataFrame) -> pd.DataFrame:
    """`rows` are the training rows before subsampling, which have the true default rate."""
    theta = calibration.slope * np.array(card.regimes)
    base_points = _OFFSET - _FACTOR * (calibration.intercept + theta[:, 0])
    is_default, frames = rows["is_default"].to_numpy(bool), []
    for position, binning in enumerate(card.binnings, start=1):
        bins, size = binning.bins(rows), len(binning.woe)
        points = base_points / len(card.binnings) - _FACTOR * np.outer(
            binning.woe, theta[:, position]
        )
        frame = pd.DataFrame(
            {
                "feature": binning.feature,
                "bin": np.arange(size) + 1,
                "kind": [*["interval"] * (size - 2), "missing", "distress"],
                "lower_bound": [np.nan, *binning.edges, np.nan, np.nan],
                "upper_bound": [*binning.edges, np.nan, np.nan, np.nan],
                "firm_years": np.bincount(bins, minlength=size),
                "defaults": np.bincount(bins[is_default], minlength=size),
                "sample_defaults": binning.defaults,
                "sample_sound": binning.sound,
                "woe": binning.woe,
                "information_value": binning.information,
                "points": points[:, 0],
                "regime_2_points": points[:, 1] if card.transition else np.nan,
            }
        )
        frames.append(frame if binning.worst_when else frame[:-1])
    return pd.concat(frames)
