"""The paper's way of building a scorecard, and a refinement for panels with few defaults."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from firmstress.fitting.training import Training
from firmstress.randomness import random_stream

_MAX_ROWS = {"quick": 6000, "full": 60_000}


@dataclass(frozen=True)
class Method:
    sound_per_default: int
    bin_penalty: float
    follows_economics: bool  # Monotone bins, and more evidence of soundness never adds risk.
    regime_gap_precision: float  # Of a normal prior on the difference between the regimes' slopes.
    compares_within_years: bool  # A macro transition earns nothing for recalling the bad years.
    candidate_margin: float  # The AUC by which a transition variable must beat an earlier one.


METHODS = {
    "published": Method(
        sound_per_default=1,
        bin_penalty=0,
        follows_economics=False,
        regime_gap_precision=0,
        compares_within_years=False,
        candidate_margin=0,
    ),
    "refined": Method(
        sound_per_default=10,
        bin_penalty=2,
        follows_economics=True,
        regime_gap_precision=1 / 0.25**2,
        compares_within_years=True,
        candidate_margin=0.005,
    ),
}


def subsample(training: Training, sound_per_default: int, draw: int = 0) -> pd.DataFrame:
    """The defaults and a random draw of sound rows. Defaults take at most half of the row cap."""
    random = random_stream(training.settings.seed, "scorecard sample", draw)
    defaults, sound = (
        random.permutation(np.flatnonzero(in_class))
        for in_class in (training.is_default, ~training.is_default)
    )
    room = _MAX_ROWS[training.settings.effort]
    defaults = defaults[: min(room // 2, len(sound))]
    sound = sound[: min(sound_per_default * len(defaults), room - len(defaults))]
    return training.rows.iloc[np.sort(np.concatenate([defaults, sound]))]
