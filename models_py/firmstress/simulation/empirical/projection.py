"""Each firm's paths: the lives of its twins, moved from their economy into the scenario's."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import ClassVar, Self, cast, get_args

import numpy as np
import pandas as pd

from firmstress._channels import Trait
from firmstress.arrays import Floats, Indices, floats
from firmstress.settings import Settings
from firmstress.simulation._accounts import Name
from firmstress.simulation._sector_paths import SectorYear, sector_year
from firmstress.simulation.draws import Draws, draws_by_debt
from firmstress.simulation.empirical._bounds import overpaid
from firmstress.simulation.empirical._markets import GivenPaths, Markets, Pressure
from firmstress.simulation.empirical._supply_chain import SupplyChain
from firmstress.simulation.empirical.behaviour import Behaviour
from firmstress.simulation.empirical.course import Course, Year
from firmstress.simulation.empirical.record import Record, Relived
from firmstress.simulation.empirical.statements import completed, middle
from firmstress.simulation.growth import DEEPEST_FALL
from firmstress.simulation.paths import SALES_SOURCES, Statements
from firmstress.simulation.rules import RefinedRules

_SLOPES: tuple[Name, ...] = ("sales_to_gdp", "costs_to_sales", "assets_to_sales")
_BY_SHOCK, _BY_TWINS = (float(SALES_SOURCES.index(name)) for name in ("sector_shock", "twins"))


@dataclass(frozen=True)
class Empirical:
    opening: pd.DataFrame
    record: Record
    behaviour: Behaviour
    settings: Settings
    _table: pd.DataFrame | None = None  # The sectors of the input-output table.
    rule_set: ClassVar[str] = "empirical"
    is_empirical: ClassVar[bool] = True

    @classmethod
    def of(
        cls,
        opening: pd.DataFrame,
        record: pd.DataFrame,
        behaviour: pd.DataFrame,
        settings: Settings,
    ) -> Self:
        """All three are the rows of one origin year."""
        opening = opening.sort_values("firm_id", ignore_index=True)
        learned = Behaviour(behaviour)
        return cls(opening, Record.of(record, settings, learned), learned, settings)

    @cached_property
    def draws(self) -> Draws:
        counts = draws_by_debt(floats(self.opening["financial_debt"]), self.settings.draws)
        return Draws(np.arange(len(counts)), counts)

    @cached_property
    def traits(self) -> Statements:
        """For each firm, its opening accounts and all else that its paths share."""
        firms = self.opening
        numbers = firms.select_dtypes(["number", "bool"])
        return (
            {cast(Name, name): floats(column) for name, column in numbers.items()}
            | {name: self.behaviour.slope(name, firms) for name in _SLOPES}
            | {"sectorless_slope": self.behaviour.slope("sales_to_gdp", firms.assign(sector=""))}
            | self.behaviour._exposures(firms, self.settings)
            | {"loan_rate": RefinedRules(firms, self.settings).loan_rate()}
        )

    @cached_property
    def _markets(self) -> Markets:
        table = self._table
        chain = None if table is None or table.empty else SupplyChain.of(table, self.opening)
        return Markets(self.traits, chain, self.settings)

    def start(self, draws: Draws) -> "EmpiricalPaths":
        return EmpiricalPaths(self, draws)

    def walk(self, draws: Draws) -> Iterator[Indices]:
        return self.record.walk(draws, self.opening["firm_id"], self.settings.seed)


class EmpiricalPaths:
    def __init__(self, projection: Empirical, draws: Draws) -> None:
        self._projection, self._draws = projection, draws
        unread = set(get_args(Trait)).difference(
            *((channel.exposure, channel.per) for channel in projection.settings.channels)
        )
        self._firm = {
            name: values.take(draws.firm)
            for name, values in projection.traits.items()
            if name not in unread
        }
        self._firms = projection.opening[["sector", "firm_id"]].iloc[draws.firms]
        self._lived: list[Relived] = []
        self._reliving = projection.record.relive(
            draws, projection.walk(draws), projection.behaviour.persistence
        )

    def follow(
        self, path: pd.DataFrame, shocks: pd.DataFrame, aid: Sequence[Floats] = ()
    ) -> Iterator[Statements]:
        course = Course(self._firm, self._projection.behaviour, self._projection.settings)
        for step, year in enumerate(self._years(path, shocks)):
            if step == len(self._lived):  # The twins' lives are the same under every macro path.
                self._lived.append(next(self._reliving))
            source = np.where(np.isnan(year.beyond_gdp), _BY_TWINS, _BY_SHOCK)
            now = course.advance(year, self._lived[step], aid[step] if aid else 0)
            yield now | {"sales_source": source}

    def central(self, years: Iterable[Statements]) -> Iterator[Statements]:
        draws = self._draws
        prior = opening = {name: values[draws.starts] for name, values in self._firm.items()}
        for paths in years:
            now = middle(paths, draws)
            # Medians do not add up, and what they leave over is no reason to pay a dividend.
            now["total_assets"] = now["total_assets"] + overpaid(now, prior)
            prior = completed(now, prior, opening)
            yield prior | {"sales_source": paths["sales_source"][draws.starts]}

    def _years(self, path: pd.DataFrame, shocks: pd.DataFrame) -> Iterator[Year]:
        path, projection, owner = path.sort_values("year"), self._projection, self._draws.owner
        inflation, stock_return = (_logs(path[n]) for n in ("inflation_pct", "stock_return_pct"))
        gdp_growth = projection.behaviour._felt(floats(path["gdp_growth"]))
        others = {
            str(name).removesuffix("_change"): floats(changes)
            for name, changes in path.filter(regex="_change$").items()
        }
        pressure = projection._markets.along(path, self._in_table(path, shocks))
        is_felt_at_once = pressure is not None and projection.settings.responses == "learned"
        for step, (given, shock, gap) in enumerate(self._shocks(path, shocks, self._firms)):
            growth = np.log(np.maximum(shock.volume, DEEPEST_FALL))[owner]
            cost_shock = (shock.cost_elasticity[owner] - self._firm["costs_to_sales"]) * growth
            growth[shock.is_output[owner]] = np.nan
            if not np.isnan(growth).all():
                growth -= self._usual_growth(step, inflation[step])
            yield Year(
                gdp_growth=gdp_growth[step],
                inflation=inflation[step],
                stock_return=stock_return[step],
                depreciation=floats(path["depreciation"])[step],
                rate_change=floats(path["rate_change"])[step],
                sales_shock=growth,
                cost_shock=cost_shock,
                others={name: changes[step] for name, changes in others.items()},
                selling_prices=shock.selling_prices[owner],
                input_prices=shock.input_prices[owner],
                beyond_gdp=gap[owner],
                is_felt_at_once=is_felt_at_once or any(given.get("is_felt_at_once", ())),
                pressure=pressure and Pressure(*(of[step, self._draws.firm] for of in pressure)),
                has_given_price=shock.has_price[owner] | ~np.isnan(growth),
            )

    def _shocks(
        self, path: pd.DataFrame, shocks: pd.DataFrame, firms: pd.DataFrame
    ) -> Iterator[tuple[pd.DataFrame, SectorYear, Floats]]:
        """Each year's rows, what they ask of `firms`, and how far that outgrows GDP's due."""
        behaviour, inflation = self._projection.behaviour, _logs(path["inflation_pct"])
        economys_sales = behaviour._sales_growth(behaviour._felt(floats(path["gdp_growth"])))
        for step, year in enumerate(path["year"]):
            given = shocks[shocks["year"] == year]
            shock = sector_year(given, firms, np.expm1(inflation[step]))
            # Output is set against its own scenario's GDP, so a what-if moves that sector too.
            own_gdp = max(given.get("scenario_growth", ()), default=path["gdp_growth"].iat[step])
            due = np.where(shock.is_output, np.log1p(max(own_gdp, -0.99)), economys_sales[step])
            growth = np.log(np.maximum(shock.volume, DEEPEST_FALL))
            yield given, shock, growth - np.nan_to_num(inflation[step]) - due

    def _in_table(self, path: pd.DataFrame, shocks: pd.DataFrame) -> GivenPaths | None:
        if (chain := self._projection._markets.chain) is None or shocks.empty:
            return None
        years = [
            (gap, np.where(shock.has_price, shock.selling_prices, np.nan))
            for _, shock, gap in self._shocks(path, shocks, chain.sectors)
        ]
        return GivenPaths(*np.stack(years, axis=1))

    def _usual_growth(self, step: int, inflation: float) -> Floats:
        """The twins' growth that a sector shock replaces, so that the median path follows it.

        It is taken over all of a firm's draws, however few are being followed.
        """
        projection, firms = self._projection, self._draws.firms
        draws, happened = Draws(firms, projection.draws.counts[firms]), projection.record.happened
        twins = next(islice(projection.walk(draws), step, None))
        prices = np.nan_to_num(inflation - happened["inflation"][twins])
        usual = draws.median(np.nan_to_num(happened["sales"][twins]) + prices)
        return usual[self._draws.owner]


def _logs(percent: pd.Series) -> Floats:
    return np.log1p(floats(percent).clip(-99) / 100)
