"""What-ifs and PDs on one path for each firm, with formulas that the caller brings.

The product takes `firmstress.stress.route.Route`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Protocol

import pandas as pd
import pyarrow as pa

from firmstress.arrays import floats, to_arrow
from firmstress.settings import Settings
from firmstress.simulation.projection import Simulation, statements_to_arrow
from firmstress.stress.default_probability import PD_COLUMNS, StressedModel
from firmstress.what_if.engine import Engine
from firmstress.what_if.shocks import shocked
from firmstress.workers import run_in_threads, run_tasks

_ALWAYS_READ = ("firm_id", "year", "debt", "is_short_of_cover")


class Formulas(Protocol):
    """The steps that are written in SQL."""

    def drivers(self, path: pd.DataFrame) -> pd.DataFrame:
        """A scenario's path with the changes and fractions that the models read."""

    def features(self, statements: object, drivers: pd.DataFrame, names: list[str]) -> pd.DataFrame:
        """Those columns of int_stress_feature, or the year's `debt` and `is_short_of_cover`."""


@dataclass(frozen=True)
class WhatIf:
    simulation: Simulation
    shocks: pd.DataFrame
    champion: StressedModel | None
    formulas: Formulas
    is_empirical: ClassVar[bool] = False

    @property
    def settings(self) -> Settings:
        return self.simulation.settings

    def drivers(self, path: pd.DataFrame) -> pd.DataFrame:
        return self.formulas.drivers(path)

    def headline(self, drivers: pd.DataFrame, *, has_shocks: bool = True) -> pd.DataFrame:
        return summarise(self.firms(drivers, has_shocks=has_shocks))

    def headlines(self, paths: Sequence[tuple[pd.DataFrame, bool]]) -> list[pd.DataFrame]:
        return run_in_threads(
            lambda path: self.headline(path[0], has_shocks=path[1]), paths, self.settings
        )

    def firms(self, drivers: pd.DataFrame, *, has_shocks: bool = True) -> pd.DataFrame:
        """Every firm in every year of one path. It has no PDs where there is no champion."""
        shocks = self.shocks[(self.shocks["scenario"] == drivers["scenario"].iat[0]) & has_shocks]
        statements = statements_to_arrow(self.simulation.follow(drivers, shocks))
        names = [*_ALWAYS_READ, *(self.champion.inputs if self.champion else [])]
        features = self.formulas.features(statements, drivers, list(dict.fromkeys(names)))
        if self.champion is None:
            return features.assign(pd=float("nan"), is_at_risk=False, has_failed=False)
        return pd.concat(self.champion.follow(features), ignore_index=True)


def summarise(firms: pd.DataFrame) -> pd.DataFrame:
    """The headline measures by year, of the rows that `WhatIf.firms` gives."""
    pds = firms["pd"].mask(firms["has_failed"])

    def share_of_debt(weights: pd.Series) -> pd.Series:
        """Of the debt of the firms whose weight is known."""
        debt = firms["debt"].where(weights.notna())
        totals = (
            pd.DataFrame({"part": debt * floats(weights), "whole": debt})
            .groupby(firms["year"])
            .sum()
        )
        return totals["part"] / totals["whole"].where(totals["whole"] > 0)

    measures = {
        "mean_pd": pds.groupby(firms["year"]).mean(),
        "median_pd": pds.groupby(firms["year"]).median(),
        "debt_weighted_pd": share_of_debt(pds),
        "debt_share_at_risk": share_of_debt(firms["is_at_risk"].where(pds.notna())),
        "debt_share_cover_below_1": share_of_debt(firms["is_short_of_cover"]),
    }
    return pd.DataFrame(measures).reset_index()


def shocked_firms(
    what_if: Engine, path: pd.DataFrame, gdp_shock_pct: float, rate_shock_pct: float
) -> pd.DataFrame:
    return what_if.firms(
        what_if.drivers(shocked(path, gdp_shock_pct, rate_shock_pct, what_if.settings))
    )


def stress_models(features: pd.DataFrame, stored: pd.DataFrame, settings: Settings) -> pa.Table:
    """For features that are already at hand, with one row for each scenario, firm and year."""
    features = features.sort_values(["scenario", "year", "firm_id"], ignore_index=True)
    tasks = [
        (model, name)
        for model in StressedModel.load(stored)
        for name in features["scenario"].unique()
    ]
    return pa.concat_tables(
        [to_arrow([], **PD_COLUMNS), *run_tasks(_stress_one, features, tasks, settings)]
    )


def _stress_one(features: pd.DataFrame, task: tuple[StressedModel, str]) -> pa.Table:
    stressed, scenario = task
    return to_arrow(
        stressed.follow(
            features.loc[
                features["scenario"] == scenario, ["scenario", "firm_id", *stressed.inputs]
            ]
        ),
        **PD_COLUMNS,
    )
