"""How many paths each firm gets, the random numbers behind them, and summaries over them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, starmap

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from firmstress.arrays import Flags, Floats, Indices

# A firm's draws are multiplied once for each time that it owes this many mean debts.
_MEAN_DEBTS_PER_MULTIPLE = 3
_LARGEST_MULTIPLE = 32
_PATHS_PER_BLOCK = 100_000
# Unless set, draws are as many as keep the whole within this, between the fewest and the most.
_USUAL_PATHS, _FEWEST_DRAWS, _MOST_DRAWS = 400_000, 16, 64


def draws_by_debt(debt: Floats, draws: int | None) -> Indices:
    """A share of debt is only as precise as its largest debtors, so they get more draws."""
    draws = draws or min(max(_USUAL_PATHS // len(debt), _FEWEST_DRAWS), _MOST_DRAWS)
    multiple = debt / (_MEAN_DEBTS_PER_MULTIPLE * debt.mean()) if debt.any() else debt
    return draws * np.clip(np.ceil(multiple), 1, _LARGEST_MULTIPLE).astype(np.intp)


@dataclass(frozen=True)
class Draws:
    """Some firms' paths, one after another: all of the first firm's, then the second's."""

    firms: Indices  # Positions among the opening statements.
    counts: Indices

    def __len__(self) -> int:
        return int(self.counts.sum())

    @cached_property
    def owner(self) -> Indices:
        """Each path's position in `firms`."""
        return np.repeat(np.arange(len(self.firms)), self.counts)

    @cached_property
    def firm(self) -> Indices:
        return self.firms[self.owner]

    @cached_property
    def starts(self) -> Indices:
        return np.cumsum(self.counts) - self.counts

    @cached_property
    def number(self) -> Indices:
        """Counts each firm's paths from 0. Fewer draws are the first ones of more."""
        return np.arange(len(self)) - self.starts[self.owner]

    @classmethod
    def one_each(cls, firms: int) -> "Draws":
        return cls(np.arange(firms), np.ones(firms, np.intp))

    def thinned(self, share: float) -> "Draws":
        """The first of each firm's draws, and at least one."""
        return Draws(self.firms, np.maximum(self.counts * share, 1).astype(np.intp))

    def blocks(self, cores: int = 1) -> Iterator["Draws"]:
        """Whole firms, in as few equal blocks as keep each small and give each core as many."""
        count = cores * -(-len(self) // (cores * _PATHS_PER_BLOCK))
        block = self.starts * count // len(self)
        for number in np.unique(block):
            yield Draws(self.firms[block == number], self.counts[block == number])

    def uniform(self, firm_ids: pd.Series, seed: int, step: int) -> Floats:
        """A number in [0, 1) that depends only on the firm's id, the draw, seed and step."""
        state = pd.util.hash_array(firm_ids.iloc[self.firms].to_numpy(object))[self.owner]
        for part in (np.uint64(seed), self.number.astype(np.uint64), np.uint64(step)):
            state = _scrambled(state + part)
        return (state >> np.uint64(11)) / 2.0**53

    def total(self, values: Floats | Flags) -> Floats:
        return np.add.reduceat(values, self.starts, dtype=float)

    def mean(self, values: Floats, weights: Floats) -> Floats:
        """Exact where all of a firm's paths agree."""
        first = values[self.starts]
        return first + self.total((values - first[self.owner]) * weights) / self.total(weights)

    def _replaced(self, presence: Floats) -> Floats:
        """The paths' weights if a firm that leaves is replaced by one like those that stay."""
        presence = np.maximum(presence, 1e-300)
        return presence * (self.counts / self.total(presence))[self.owner]

    def covariance(self, deviations: Floats, others: Floats) -> Floats:
        """Of each firm's means of two quantities, given each path's deviations from them."""
        return self.total(deviations * others) / (self.counts * np.maximum(self.counts - 1, 1))

    def quantiles(self, values: Floats, levels: Sequence[float]) -> Floats:
        """By level and firm, over the known values.

        The k-th of n draws stands at k / (n + 1), so that a further draw falls inside an 80% band
        80% of the time. The usual interpolation gives bands that are too narrow.
        """
        paths, starts, rectangles = self._by_count
        ordered = values.take(paths)
        for span, count in rectangles:
            ordered[span].reshape(-1, count).sort(axis=1)
        is_unknown = np.isnan(values)
        known = self.counts - self.total(is_unknown) if is_unknown.any() else self.counts
        last = np.maximum(known - 1, 0)
        place = np.clip(np.outer(levels, last + 2) - 1, 0, last)
        whole = place.astype(np.intp)
        below, above = ordered[starts + whole], ordered[starts + whole + (place > whole)]
        return below + (place - whole) * (above - below)

    def median(self, values: Floats) -> Floats:
        return self.quantiles(values, [0.5])[0]

    @cached_property
    def _by_count(self) -> tuple[Indices, Indices, list[tuple[slice, int]]]:
        """Firms with equally many paths make a rectangle, which sorts far faster than groups.

        Gives the paths in that order, each firm's start in it, and each rectangle with its width.
        """
        paths = np.argsort(self.counts[self.owner], kind="stable")
        counts, firms = np.unique(self.counts, return_counts=True)
        spans = starmap(slice, pairwise(np.append(0, np.cumsum(counts * firms))))
        return paths, np.argsort(paths)[self.starts], list(zip(spans, counts, strict=True))


def _scrambled(state: NDArray[np.uint64]) -> NDArray[np.uint64]:
    """The mixing step of Steele, Lea and Flood's SplitMix64."""
    state = state + np.uint64(0x9E3779B97F4A7C15)
    for shift, multiplier in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        state = (state ^ (state >> np.uint64(shift))) * np.uint64(multiplier)
    return state ^ (state >> np.uint64(31))
