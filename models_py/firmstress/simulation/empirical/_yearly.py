"""Responses learned from a few yearly figures, each drawn toward a prior."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd

from firmstress.arrays import floats
from firmstress.simulation.empirical.slopes import _YEARS_OF_PRIOR

FEWEST_YEARS = 3  # With fewer, a response keeps its prior.


class Belief(NamedTuple):
    mean: float
    deviation: float


def shrunk_slopes(
    years: pd.DataFrame, outcome: str, priors: Mapping[str, Belief], noise: float
) -> pd.DataFrame:
    """A Bayesian regression on the columns named in `priors`, with a row for each.

    `noise` is what the outcome is expected to do unexplained. `learned_share` is the part of the
    prior's variance that the years remove.
    """
    years = years.dropna(subset=outcome)
    x, y = np.nan_to_num(floats(years[list(priors)])), floats(years[outcome])
    mean, deviation = np.array(list(priors.values()), float).T
    slopes, covariance, variance = mean, np.diag(deviation**2), noise**2
    for _ in range(30 if len(y) >= FEWEST_YEARS else 0):
        covariance = np.linalg.inv(x.T @ x / variance + np.diag(deviation**-2))
        slopes = covariance @ (x.T @ y / variance + mean / deviation**2)
        misses = ((y - x @ slopes) ** 2).sum() + np.trace(x @ covariance @ x.T)
        variance = (misses + _YEARS_OF_PRIOR * noise**2) / (len(y) + _YEARS_OF_PRIOR)
    learned_share = (1 - covariance.diagonal() / deviation**2).round(12)
    return pd.DataFrame(
        {"estimate": slopes, "years": len(y), "learned_share": learned_share}, list(priors)
    )
