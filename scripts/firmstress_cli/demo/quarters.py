"""Reporting dates."""

import numpy as np
from numpy.typing import ArrayLike

DAYS_IN_QUARTER = 91


def quarter_end(year: ArrayLike, quarter: ArrayLike) -> np.ndarray:
    months_since_1970 = 12 * (np.asarray(year) - 1970) + 3 * np.asarray(quarter)
    next_day = months_since_1970.astype("datetime64[M]").astype("datetime64[s]")
    return next_day - np.timedelta64(1, "D")
