"""What firms really did from one year to the next, and paths that relive it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import count
from typing import Self

import numpy as np
import pandas as pd

from firmstress.arrays import Flags, Floats, Indices, filled, floats, to_arrow
from firmstress.settings import Settings
from firmstress.simulation.draws import Draws
from firmstress.simulation.empirical._bounds import NO_BOUNDS, Bounds, part_borrowed
from firmstress.simulation.empirical._financing import optional, without_exchange_losses
from firmstress.simulation.empirical.behaviour import COLUMNS, Behaviour
from firmstress.simulation.empirical.scenario import CATCH_UP
from firmstress.simulation.empirical.shape import (
    NON_NEGATIVE,
    RATIOS,
    SIGNED,
    Shape,
    over,
    shape_of,
    taxes_paid,
    transplanted,
)
from firmstress.simulation.paths import Statements

GROWING = ("total_assets", "sales", "market_value", "equity_volatility")
CONDITIONS = ("gdp_growth", "inflation", "stock_return")


@dataclass(frozen=True)
class Relived:
    """One year of each path, as its twin lived it, at the origin's rates and currency."""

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
    _bounds: Bounds = NO_BOUNDS

    @classmethod
    def of(
        cls, statements: pd.DataFrame, settings: Settings, behaviour: Behaviour | None = None
    ) -> Self:
        """`statements` has the accounts and macro conditions beside the columns of match_twins."""
        rows = statements.sort_values("position", ignore_index=True)
        is_followed = rows["is_followed"].to_numpy(bool)
        origins = np.flatnonzero(rows["year"] == rows["origin_year"])
        behaviour = behaviour or Behaviour(to_arrow([], **COLUMNS).to_pandas())
        rows["gdp_growth"] = behaviour._felt(floats(rows["gdp_growth"]))
        shape, depreciation = _at_origins_rates(
            rows, origins[0], behaviour._exposures(rows, settings)
        )

        def later(values: Floats) -> Floats:
            return np.where(is_followed, np.roll(values, -1), np.nan)

        happened = {name: later(floats(rows[name])) for name in CONDITIONS}
        for name in GROWING:
            logs = np.log(floats(rows[name].where(rows[name] > 0)))
            happened[name] = later(logs) - logs
        happened["depreciation"] = later(filled(depreciation))
        happened["turnover"] = over(floats(rows["sales"]), floats(rows["total_assets"]))
        taxes, profit = taxes_paid(rows), floats(rows["net_profit"])
        retained = floats(rows["retained_earnings"])
        happened["tax_rate"] = later(over(taxes, profit + taxes))
        happened["not_retained"] = over(
            retained + later(profit) - later(retained), later(floats(rows["total_assets"]))
        )
        growth = rows.groupby("year")["gdp_growth"].first().ffill().bfill()
        unbounded = {name: happened[name] for name in (*GROWING, "not_retained")}
        unbounded |= {name: later(shape[name]) for name in (*NON_NEGATIVE, *SIGNED)}
        return cls(
            shape,
            happened,
            floats(rows["year"].map(growth.ewm(alpha=CATCH_UP, adjust=False).mean() / CATCH_UP)),
            is_followed,
            np.stack(rows["twins"][~is_followed].tolist()),
            origins,
            Bounds.of(rows, unbounded),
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
        firm = last = self.origins[draws.firm]
        shape, bounds = {name: self.shape[name].take(firm) for name in RATIOS}, self._bounds
        for twin in walk:
            before, after = (bounds.held(self.shape, rows, firm) for rows in (twin, twin + 1))
            changes = {name: (shape[name], before[name], after[name]) for name in RATIOS}
            shape = {name: transplanted(name, *changes[name], persistence[name]) for name in RATIOS}
            share = bounds.borrowing_share(twin, firm)
            for name in ("financial_debt", "financial_costs"):
                shape[name] = part_borrowed(shape[name], *changes[name], share)
            # A firm's first debt has the maturity of its twin's.
            term = shape["long_term_debt"]
            shape["long_term_debt"] = np.where(np.isnan(term), after["long_term_debt"], term)
            happened = bounds.held(self.happened, twin, firm)
            happened["total_assets"] = filled(happened["total_assets"])
            yield Relived(shape, happened, self.momentum[last] - self.momentum[twin])
            last = twin + 1


def _at_origins_rates(rows: pd.DataFrame, origin: int, firm: Statements) -> tuple[Shape, Floats]:
    """Each statement as if the origin's rates had long held, and the depreciation taken out."""
    more = optional(rows)
    rate = floats(rows["policy_rate"]) + filled(more["credit_spread"])
    earlier = np.where(np.isnan(more["earlier_rate"]), rate, more["earlier_rate"])
    rise = firm["variable_rate_share"] * (rate[origin] - rate)
    shape = shape_of(rows, filled(rise + firm["later_rate_share"] * (rate[origin] - earlier)))
    loss = firm["usual_foreign_share"] * np.expm1(more["depreciation"])
    return without_exchange_losses(shape, loss), more["depreciation"]
