"""A slope for all firms, and what each sector and size class adds to it, shrunk toward a prior."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from firmstress.arrays import Floats, Indices, floats

# What a year's mean growth does for reasons other than GDP, until the panel shows its own figure.
_YEARLY_NOISE, _YEARS_OF_PRIOR = 0.03, 3
_COLUMNS = ["breakdown", "segment", "estimate"]


@dataclass(frozen=True)
class Prior:
    mean: float
    deviation: float
    between_segments: float


class _Firms(NamedTuple):
    """Firm-years, with the cause and the outcome."""

    year: Indices  # From 0, without gaps.
    x: Floats
    y: Floats

    def subset(self, rows: Indices) -> "_Firms":
        return _Firms(pd.factorize(self.year[rows], sort=True)[0], self.x[rows], self.y[rows])

    def by_year(self, values: Floats) -> Floats:
        """The means. They are exact where all of a year's values agree."""
        one = np.empty(self.year.max() + 1)
        one[self.year] = values
        return one + np.bincount(self.year, values - one[self.year]) / np.bincount(self.year)

    def within_year(self, values: Floats) -> Floats:
        return values - self.by_year(values)[self.year]


Shrink = Callable[[_Firms, float, float], float]


def slopes_across_years(rows: pd.DataFrame, outcome: str, cause: str, prior: Prior) -> pd.DataFrame:
    """For a cause that all firms share. However many firms there are, a year is one observation."""

    def shrink(firms: _Firms, mean: float, deviation: float) -> float:
        sampling = (firms.y.var(ddof=1) if len(firms.y) > 1 else 0) / np.bincount(firms.year)
        x, y = (means - means.mean() for means in map(firms.by_year, (firms.x, firms.y)))
        misses = y - x * ((x @ y) / (x @ x) if x @ x > 0 else 0)
        freedom = max(len(x) - 2, 0)
        unexplained = max(misses @ misses - freedom * sampling.mean(), 0) if freedom else 0
        common = (unexplained + _YEARS_OF_PRIOR * _YEARLY_NOISE**2) / (freedom + _YEARS_OF_PRIOR)
        weight = 1 / (common + sampling)
        x, y = x - np.average(x, weights=weight), y - np.average(y, weights=weight)
        return _posterior((weight * x) @ y, (weight * x) @ x, mean, deviation)

    return _by_segment(rows, outcome, cause, prior, shrink)


def slopes_across_firms(rows: pd.DataFrame, outcome: str, cause: str, prior: Prior) -> pd.DataFrame:
    """For a cause of the firm's own, comparing firms within each year."""

    def shrink(firms: _Firms, mean: float, deviation: float) -> float:
        x, y = firms.within_year(firms.x), firms.within_year(firms.y)
        if not x @ x > 0:
            return mean
        # Robust to the large misses of the firms whose sales jump, and not trusting a few firms.
        noise = ((x * (y - mean * x)) ** 2).sum() / (x @ x) + 1e-12
        return _posterior(x @ y / noise, x @ x / noise, mean, deviation)

    return _by_segment(rows, outcome, cause, prior, shrink)


def _posterior(moment: float, precision: float, mean: float, deviation: float) -> float:
    return (moment + mean / deviation**2) / (precision + 1 / deviation**2)


def _by_segment(
    rows: pd.DataFrame, outcome: str, cause: str, prior: Prior, shrink: Shrink
) -> pd.DataFrame:
    """Sizes first, then sectors on what is left, each against the same years' other firms."""
    rows = rows[["year", "sector", "size_class"]].assign(x=rows[cause], y=rows[outcome]).dropna()
    if rows.empty:
        return pd.DataFrame([("all", "all", prior.mean)], columns=_COLUMNS)
    firms = _Firms(pd.factorize(rows["year"], sort=True)[0], floats(rows["x"]), floats(rows["y"]))
    pooled = shrink(firms, prior.mean, prior.deviation)
    terms = [("all", "all", pooled)]
    firms = firms._replace(y=firms.within_year(firms.y - pooled * firms.x))
    for breakdown in ("size_class", "sector"):
        segment, names = pd.factorize(rows[breakdown], sort=True)
        added = [
            shrink(firms.subset(np.flatnonzero(segment == code)), 0, prior.between_segments)
            for code in range(len(names))
        ]
        terms += [(breakdown, str(name), slope) for name, slope in zip(names, added, strict=True)]
        firms = firms._replace(y=firms.y - np.array(added)[segment] * firms.x)
    return pd.DataFrame(terms, columns=_COLUMNS)
