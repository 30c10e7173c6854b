"""How much of a twin's life can pass to a firm of another size.

A twin's ratios and growth are applied to the firm's amounts. Unbounded, one shell company or one
slip of the pen would rewrite the accounts of a giant.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from firmstress.arrays import Floats, Indices, floats
from firmstress.simulation.paths import Statements

Quantities = dict[str, Floats]

# Each group holds the firms from this size rank up, as large firms have narrower ranges.
_FROM_RANK = np.array([0, 0.5, 0.75, 0.9])
_FEWEST_STATEMENTS = 300  # In a group, where the panel has as many.
# Beyond this share of either tail, values are mergers and errors more often than trade.
_TAIL = 0.002
_FEWEST_CUT = 3  # From each tail, unless that is over a twentieth of the values.
# A twin's new borrowing passes in full to a firm up to this many times its size.
_SIZE_RANGE = 3


@dataclass(frozen=True)
class Bounds:
    """Arrays by statement. `firm` is always each path's own statement at the origin."""

    group: Indices
    size: Floats  # Assets over the median of the statement's year.
    limits: Quantities  # A row of the lowest values and one of the highest, by group.

    @classmethod
    def of(cls, statements: pd.DataFrame, next_year: Quantities) -> Self:
        rank, assets = floats(statements["size_rank"]), statements["total_assets"]
        largest = np.sort(rank[statements["is_followed"].to_numpy(bool)])[-_FEWEST_STATEMENTS:]
        groups = [rank >= lowest for lowest in np.minimum(_FROM_RANK, largest[0])]
        return cls(
            np.searchsorted(_FROM_RANK, rank, side="right") - 1,
            floats(
                assets / assets.where(assets > 0).groupby(statements["year"]).transform("median")
            ),
            {
                name: np.column_stack([_range(values[group]) for group in groups])
                for name, values in next_year.items()
            },
        )

    def held(self, quantities: Quantities, twin: Indices, firm: Indices) -> Quantities:
        """The twins' values, within the range of firms as large as the path's own.

        One that lies further outside than the range is wide counts as an error, and so as unknown.
        """
        group = self.group.take(firm, mode="clip")
        taken = {name: values.take(twin) for name, values in quantities.items()}
        for name in taken.keys() & self.limits:
            low, high = self.limits[name].take(group, axis=1)
            held = taken[name].clip(low, high)
            taken[name] = np.where(abs(taken[name] - held) > high - low, np.nan, held)
        return taken

    def borrowing_share(self, twin: Indices, firm: Indices) -> Floats:
        """One loan can double a small firm's balance sheet, but not a giant's."""
        twins, own = (self.size.take(rows, mode="clip") for rows in (twin, firm))
        return np.divide(_SIZE_RANGE * twins, own, out=np.ones_like(own), where=own > 0).clip(0, 1)


NO_BOUNDS = Bounds(np.zeros(1, np.intp), np.ones(1), {})


def part_borrowed(
    moved: Floats, own: Floats, before: Floats, after: Floats, share: Floats
) -> Floats:
    """`moved`, with only `share` of what exceeds a change in proportion to the twin's."""
    in_proportion = own * np.divide(after, before, out=np.ones_like(after), where=before > 0)
    return moved - (1 - share) * np.fmax(moved - in_proportion, 0)


def overpaid(now: Statements, prior: Statements, allowed: Floats | float = 0) -> Floats:
    """What a statement would pay its owners beyond the year's profit and `allowed`.

    A balance sheet that shrinks in a recession would otherwise hand its equity out to them.
    """
    least_equity = prior["equity"] + np.minimum(now["net_profit"], 0) - allowed
    return np.fmax(least_equity - (now["total_assets"] - now["total_liabilities"]), 0)


def _range(values: Floats) -> tuple[float, float]:
    known = np.sort(values[~np.isnan(values)])
    cut = max(int(_TAIL * len(known)), min(_FEWEST_CUT, len(known) // 20))
    return (known[cut], known[-1 - cut]) if len(known) else (-np.inf, np.inf)
