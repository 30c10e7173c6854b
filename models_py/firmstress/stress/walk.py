"""Projected statements, year by year, with the ratios that SQL computes from them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np
import pandas as pd
import pyarrow as pa

from firmstress.arrays import NUMBER, Floats, floats, with_nulls
from firmstress.simulation.draws import Draws
from firmstress.simulation.paths import REPORTED, Statements
from firmstress.stress.overlay import RISK_DIRECTIONS
from firmstress.stress.response import _DIRECT_SLOPES, PRIOR_SLOPES

_PEERS = ("median_assets", "median_market_value")
_CONDITIONS = ("unemployment_pct", "policy_rate_pct", "stock_return_pct")
_OVERLAY = tuple(RISK_DIRECTIONS | PRIOR_SLOPES | _DIRECT_SLOPES)
OF_THE_YEAR = frozenset(["year", *_OVERLAY])  # What `in_year` sets.
_FIELDS = {
    "now": (*REPORTED, *_PEERS, "arcsinh_unit", "borrowing_need"),
    "lagged": (*REPORTED, *_PEERS),
    "earlier": ("market_value",),
    "conditions": _CONDITIONS,
}
# What `Formulas.ratios` is given: each path's statement, the two before it, and the year's economy.
PATH_SCHEMA = pa.schema(
    {part: pa.struct(dict.fromkeys(fields, NUMBER)) for part, fields in _FIELDS.items()}
)


class Formulas(Protocol):
    """The steps that are written in SQL."""

    @property
    def names(self) -> list[str]:
        """All that `ratios` can give."""

    def drivers(self, path: pd.DataFrame) -> pd.DataFrame:
        """A scenario's path with the changes and fractions that the models read."""

    def ratios(self, paths: pa.Table, names: Sequence[str]) -> pd.DataFrame: ...

    def headline(self, outcomes: pa.Table, risks: pa.Table) -> pd.DataFrame:
        """The headline measures by year, from each firm's expected outcomes and default risk."""


@dataclass(frozen=True)
class Origin:
    """What was observed of the firms, in order of their ids."""

    statements: pd.DataFrame  # With the year's medians, and `earlier_market_value`.
    features: pd.DataFrame
    held: frozenset[str]  # Features that keep their value, even though there is a formula.
    economy: dict[Any, Any]  # Conditions that the models read in place of the scenario's.


def in_year(features: pd.DataFrame, year: dict[Any, Any]) -> pd.DataFrame:
    """Last year's features, with what the overlay reads of the year that they predict."""
    conditions = {name: np.nan if pd.isna(year.get(name)) else year[name] for name in _OVERLAY}
    return features.assign(year=year["year"], **conditions)


@dataclass(frozen=True)
class Step:
    """One year of some paths."""

    year: dict[Any, Any]
    horizon: int
    is_last: bool
    statements: Statements
    _table: pa.Table
    _walk: "Walk"

    def ratios(self, names: Iterable[str]) -> pd.DataFrame:
        """By formula where the projection moves them, and otherwise as they were at the origin."""
        formulas, origin, firm = self._walk.formulas, self._walk.origin, self._walk.draws.firm
        names = list(dict.fromkeys(names))
        moving = [name for name in names if name in formulas.names and name not in origin.held]
        held = [name for name in names if name not in moving and name in origin.features]
        rows = origin.features[held].iloc[firm].reset_index(drop=True)
        if "years_in_panel" in held:
            rows["years_in_panel"] += self.horizon
        return pd.concat([formulas.ratios(self._table, moving), rows], axis=1) if moving else rows


@dataclass(frozen=True)
class Walk:
    origin: Origin
    formulas: Formulas
    draws: Draws

    def steps(self, path: pd.DataFrame, years: Iterable[Statements]) -> Iterator[Step]:
        """`years` holds the statements of each year of `path`."""
        path, count = path.sort_values("year"), len(self.draws)
        names = (*_FIELDS["lagged"], "earlier_market_value")
        base = {name: floats(self.origin.statements[name])[self.draws.firm] for name in names}
        lagged, earlier = _arrays(base), _arrays({"market_value": base["earlier_market_value"]})
        # The formulas that a warehouse of format 4 or earlier holds read no unit.
        unit = np.full(count, np.max(self.origin.statements.get("arcsinh_unit", 1.0)))
        prices = np.cumprod(1 + np.nan_to_num(floats(path["inflation_pct"])) / 100)
        rows = zip(path.to_dict("records"), years, prices, strict=True)
        for horizon, (year, statements, price_level) in enumerate(rows, 1):
            peers = {
                "median_assets": base["median_assets"] * price_level,
                "median_market_value": base["median_market_value"] * year["stock_index"],
                "arcsinh_unit": unit,
            }
            now = _arrays({name: (statements | peers)[name] for name in _FIELDS["now"]})
            conditions = {
                name: pa.repeat(
                    pa.scalar((year | self.origin.economy)[name], NUMBER, from_pandas=True), count
                )
                for name in _CONDITIONS
            }
            parts = {"now": now, "lagged": lagged, "earlier": earlier, "conditions": conditions}
            table = pa.table(
                {
                    part: pa.StructArray.from_arrays([parts[part][name] for name in fields], fields)
                    for part, fields in _FIELDS.items()
                }
            )
            yield Step(year, horizon, horizon == len(path), statements, table, self)
            lagged, earlier = now, lagged


def _arrays(statements: Mapping[Any, Floats]) -> dict[str, pa.Array]:
    return {name: with_nulls(values) for name, values in statements.items()}
