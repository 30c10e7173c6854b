"""The paper's calibration: each band of the score takes the default rate it had in training."""

import numpy as np
import pandas as pd

from firmstress.arrays import floats

BIN_COUNTS = (10, 25, 50, 75, 100)


def pd_bins(training: pd.DataFrame, test: pd.DataFrame, bin_count: int) -> pd.DataFrame:
    """Both frames hold score, pd and is_default. Scores are cut into bands of equal width."""
    bounds = np.arange(bin_count + 1) / bin_count
    table = {"bin": np.arange(bin_count) + 1, "from_score": bounds[:-1], "to_score": bounds[1:]}
    for name, rows in (("training", training), ("test", test)):
        band = np.searchsorted(bounds[1:-1], floats(rows["score"]), side="right")
        table[f"{name}_rows"] = np.bincount(band, minlength=bin_count)
        table[f"{name}_defaults"] = np.bincount(
            band[rows["is_default"].to_numpy(bool)], minlength=bin_count
        )
        table[f"{name}_expected_defaults"] = np.bincount(band, floats(rows["pd"]), bin_count)
    return pd.DataFrame(table).assign(bin_count=bin_count)
