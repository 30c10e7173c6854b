"""Cut one feature into quantile bins, and weigh the evidence of each."""

import numpy as np
import pandas as pd
import scipy
from pydantic import BaseModel

from firmstress.arrays import Flags, Floats, Indices, floats

MAX_BINS = 20

# A row for each bin count from 2 up, holding its quantiles, padded with empty bins at the top.
_QUANTILES = np.minimum(np.arange(MAX_BINS + 1) / np.arange(2, MAX_BINS + 1)[:, None], 1)


class Binning(BaseModel):
    """The intervals (lower, upper] from the lowest up, then a missing and a distress bin."""

    feature: str
    worst_when: str | None
    edges: list[float]
    defaults: list[int]
    sound: list[int]
    woe: list[float]

    @property
    def information(self) -> Floats:
        defaults, sound = np.array(self.defaults), np.array(self.sound)
        return (sound / sound.sum() - defaults / defaults.sum()) * np.array(self.woe)

    @property
    def information_value(self) -> float:
        """Equation 5."""
        return float(self.information.sum())

    def bins(self, rows: pd.DataFrame) -> Indices:
        values, missing = floats(rows[self.feature]), len(self.edges) + 1
        bins = np.where(np.isnan(values), missing, np.searchsorted(self.edges, values))
        if self.worst_when is None:
            return bins
        return np.where(floats(rows[self.worst_when]) == 1, missing + 1, bins)

    def __call__(self, rows: pd.DataFrame) -> Floats:
        return np.array(self.woe)[self.bins(rows)]


def bin_feature(
    values: Floats,
    is_default: Flags,
    *,
    feature: str = "value",
    risk_direction: int = 0,
    bin_penalty: float = 0,
    distress: pd.Series | None = None,
) -> Binning:
    """The 2 to 20 quantile bins with the highest information value. Both classes must be present.

    Each bin is charged `bin_penalty` times the information value that it would show by chance.
    With a `risk_direction`, neighbours that run against it are pooled.
    `distress` is the named flag of the rows on which the feature is undefined through distress.
    """
    is_distressed = np.zeros(len(values), bool) if distress is None else floats(distress) == 1
    is_missing = np.isnan(values) & ~is_distressed
    is_known = ~is_missing & ~is_distressed
    totals = int(is_default.sum()), int((~is_default).sum())
    ordered, of_defaults = np.sort(values[is_known]), np.sort(values[is_known & is_default])

    def counts(cuts: Indices) -> tuple[Indices, Indices]:
        """Defaults and sound rows between positions in the sorted values."""
        below = np.full(cuts.shape, len(of_defaults))
        is_inner = cuts < len(ordered)
        below[is_inner] = np.searchsorted(of_defaults, ordered[cuts[is_inner]])
        return np.diff(below), np.diff(cuts - below)

    cuts = np.array([0, 0])
    if len(ordered):
        candidates = np.vstack([_quantile_cuts(ordered), *_cuts_at_each_value(ordered)])
        defaults, sound = counts(candidates)
        gaps = sound / totals[1] - defaults / totals[0]
        by_chance = (defaults + sound > 0) * (1 / totals[0] + 1 / totals[1])
        merit = gaps * weight_of_evidence(defaults, sound, totals) - bin_penalty * by_chance
        has_room = (defaults + sound > 0).sum(axis=1) + is_missing.any() <= MAX_BINS
        cuts = np.unique(candidates[np.where(has_room, merit.sum(axis=1), -np.inf).argmax()])
    while risk_direction and len(cuts) > 2:
        evidence = weight_of_evidence(*counts(cuts), totals)
        blocks = scipy.optimize.isotonic_regression(
            -risk_direction * evidence, weights=np.diff(cuts)
        ).blocks
        if len(blocks) == len(cuts):
            break
        cuts = cuts[blocks]

    defaults, sound = (
        np.append(in_intervals, [(in_class & is_missing).sum(), (in_class & is_distressed).sum()])
        for in_intervals, in_class in zip(counts(cuts), (is_default, ~is_default), strict=True)
    )
    woe = weight_of_evidence(defaults, sound, totals)
    woe[-1] = min(woe[-1], woe[:-2].min())  # Distress never looks better than a defined value.
    return Binning(
        feature=feature,
        worst_when=None if distress is None else str(distress.name),
        edges=_midpoints(ordered[cuts[1:-1] - 1], ordered[cuts[1:-1]]).tolist(),
        defaults=defaults.tolist(),
        sound=sound.tolist(),
        woe=woe.tolist(),
    )


def weight_of_evidence(defaults: Indices, sound: Indices, totals: tuple[int, int]) -> Floats:
    """Equation 4. Where a class is absent, both shares gain that of half a firm of the rarer."""
    padding = ((defaults == 0) | (sound == 0)) * 0.5 / min(totals)
    return np.log((sound / totals[1] + padding) / (defaults / totals[0] + padding))


def _quantile_cuts(ordered: Floats) -> Indices:
    """A quantile inside a run of equal values moves to the run's nearer inner end."""
    size = len(ordered)
    target = np.rint(_QUANTILES * size).astype(np.intp)
    value = ordered[np.minimum(target, size - 1)]
    start, end = np.searchsorted(ordered, value), np.searchsorted(ordered, value, side="right")
    takes_start = (start > 0) & ((target - start <= end - target) | (end == size))
    return np.where((target == 0) | (target == size), target, np.where(takes_start, start, end))


def _cuts_at_each_value(ordered: Floats) -> list[Indices]:
    """A rare one of a few values falls between all quantiles, so each is offered a bin."""
    starts = np.flatnonzero(np.diff(ordered)) + 1
    if len(starts) >= MAX_BINS:
        return []
    return [np.pad(np.append(0, starts), (0, MAX_BINS - len(starts)), constant_values=len(ordered))]


def _midpoints(lower: Floats, upper: Floats) -> Floats:
    """Between adjacent doubles the midpoint may round up, which would put `upper` a bin low."""
    middle = lower / 2 + upper / 2
    return np.where(middle < upper, middle, lower)
