"""By how much a model's PDs fell short of each year's defaults."""

from collections.abc import Callable

import numpy as np
import pandas as pd
import scipy
from scipy.special import expit

from firmstress.arrays import Flags, Floats

LARGEST_SHIFT = 15


def year_shift(log_odds: Floats, is_default: Flags) -> tuple[float, float]:
    """The shift that makes expected defaults match the year's, and its variance.

    A standard normal prior keeps it finite in a year without defaults.
    """
    shift = scipy.optimize.brentq(
        lambda by: is_default.sum() - expit(log_odds + by).sum() - by, -60, 60
    )
    probability = expit(log_odds + shift)
    return shift, float(1 / (1 + probability @ (1 - probability)))


def yearly_misses(log_odds: Floats, rows: pd.DataFrame) -> pd.DataFrame:
    is_default, year = rows["is_default"].to_numpy(bool), rows["year"].to_numpy()
    shifts = [
        (each, *year_shift(log_odds[year == each], is_default[year == each]))
        for each in np.unique(year)
    ]
    return pd.DataFrame(shifts, columns=["year", "shift", "variance"])


def shifted(chance: Floats, shift: float) -> Floats:
    """With its log-odds moved. Zero and one stay as they are."""
    return np.asarray(chance * np.exp(shift) / (1 + chance * np.expm1(shift)))


def solved_shift(miss: Callable[[float], float]) -> float:
    """Where `miss`, which rises with the shift, is zero, or else the nearest that it comes."""
    if miss(-LARGEST_SHIFT) >= 0 or miss(LARGEST_SHIFT) <= 0:
        return float(np.copysign(LARGEST_SHIFT, -miss(0)))
    return float(scipy.optimize.brentq(miss, -LARGEST_SHIFT, LARGEST_SHIFT))
