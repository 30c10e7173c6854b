"""What firms really did from one year to the next, and paths that relive it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import count
from typing import Self

import numpy as np
import pandas as pd

from firmstress.arrays import Flags, Floats, Indices, floats
from firmstress.settings import Settings
from firmstress.simulation.draws import Draws
from firmstress.simulation.empirical.scenario import CATCH_UP
from firmstress.simulation.empirical.shape import (
    RATIOS,
    Shape,
    over,
    shape_of,
    taxes_paid,
    transplanted,
)

GROWING = ("total_assets", "sales", "market_value", "equity_volatility")
CONDITIONS = ("gdp_growth", "inflation", "stock_return")
# Log changes beyond this share of either tail are mergers and errors more often than trade.
_TAIL = 0.002


@dataclass(frozen=True)
class Relived:
    """One year of each path, as its twin lived it, but at the origin's policy rate."""

    shape: Shape
    happened: dict[str, Floats]  # The twin's log changes, turnover, tax rate and economy.
    extra_momentum: Floats  # Of the year that the path comes from, over that of a new twin's.


@dataclass(frozen=True)
class Record:
    """Arrays by the `position` of match_twins. `happened` is in the year after each statement."""

    shape: Shape
    happened: dict[str, Floats]
    momentum: Floats  # GDP growth up to the statement's year, as far as costs still lag behind it.
    is_followed: Flags
    twins: Indices  # A row for each statement that is not followed.
    origins: Indices  # The statements of the origin year, in order of firm.

    @classmethod
    def of(cls, statements: pd.DataFrame, settings: Settings) -> Self:
        """`statements` has the accounts and macro conditions beside the columns of match_twins."""
        rows = statements.sort_values("position", ignore_index=True)
        is_followed = rows["is_followed"].to_numpy(bool)
        origins = np.flatnonzero(rows["year"] == rows["origin_year"])
        rate_rise = (rows["policy_rate"].iat[origins[0]] - rows["policy_rate"]).fillna(0)

        def later(values: Floats) -> Floats:
            return np.where(is_followed, np.roll(values, -1), np.nan)

        happened = {name: later(floats(rows[name])) for name in CONDITIONS}
        for name in GROWING:
            logs = np.log(floats(rows[name].where(rows[name] > 0)))
            change = pd.Series(later(logs) - logs)
            happened[name] = floats(change.clip(*change.quantile([_TAIL, 1 - _TAIL])))
        happened["turnover"] = over(floats(rows["sales"]), floats(rows["total_assets"]))
        taxes, profit = taxes_paid(rows), floats(rows["net_profit"])
        retained = floats(rows["retained_earnings"])
        happened["tax_rate"] = later(over(taxes, profit + taxes))
        happened["not_retained"] = over(
            retained + later(profit) - later(retained), later(floats(rows["total_assets"]))
        )
        growth = rows.groupby("year")["gdp_growth"].first().ffill().bfill()
        return cls(
            shape_of(rows, settings.variable_rate_share * floats(rate_rise)),
            happened,
            floats(rows["year"].map(growth.ewm(alpha=CATCH_UP, adjust=False).mean() / CATCH_UP)),
            is_followed,
            np.stack(rows["twins"][~is_followed].tolist()),
            origins,
        )

    def walk(self, draws: Draws, firm_ids: pd.Series, seed: int) -> Iterator[Indices]:
        """Year after year, the statement from which each path's twin sets out.

        Where a twin's record ends, one of its own twins takes over.
        """
        twin_row, position = np.cumsum(~self.is_followed) - 1, self.origins[draws.firm]
        for step in count():
            choice = (draws.uniform(firm_ids, seed, step) * self.twins.shape[1]).astype(np.intp)
            successor = self.twins[twin_row[position], choice]
            position = np.where(self.is_followed[position], position, successor)
            yield position
            position = position + 1

    def relive(
        self, draws: Draws, walk: Iterator[Indices], persistence: Mapping[str, float]
    ) -> Iterator[Relived]:
        last = self.origins[draws.firm]
        shape = {name: self.shape[name].take(last) for name in RATIOS}
        for twin in walk:
            following = twin + 1
            after = {name: self.shape[name].take(following) for name in RATIOS}
            shape = {
                name: transplanted(
                    name, own, self.shape[name].take(twin), after[name], persistence[name]
                )
                for name, own in shape.items()
            }
            # A firm's first debt has the maturity of its twin's.
            term = shape["long_term_debt"]
            shape["long_term_debt"] = np.where(np.isnan(term), after["long_term_debt"], term)
            happened = {name: values.take(twin) for name, values in self.happened.items()}
            yield Relived(shape, happened, self.momentum[last] - self.momentum[twin])
            last = following
