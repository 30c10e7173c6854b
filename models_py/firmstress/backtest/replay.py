"""Stress one origin's firms along the macro path that followed, and set that beside what happened.

Forecasts and outcomes go through the same headline formula as any scenario.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
import pyarrow as pa

from firmstress.arrays import INTEGER, NUMBER, TEXT, Flags, Floats, floats, to_arrow
from firmstress.backtest.measures import DEFAULT_RATES, NO_RISKS, Measures, as_risks, given_presence
from firmstress.backtest.skill import Outcomes, distribution_scores, point_scores
from firmstress.fitting.metrics import roc_auc
from firmstress.stress.default_probability import Chances
from firmstress.stress.firm_tables import project_firms, score_champion
from firmstress.stress.route import Route
from firmstress.stress.walk import in_year

COLUMNS = {
    **dict.fromkeys(["origin_year", "year", "firms"], INTEGER),
    **dict.fromkeys(["method", "measure", "model"], TEXT),
    **dict.fromkeys(
        ["predicted", "predicted_same_firms", "actual", "score", "low", "high"], NUMBER
    ),
}


@dataclass(frozen=True)
class History:
    """From the origin year on."""

    statements: pd.DataFrame  # Each one's terms of the headline totals, and its ratios.
    labelled: pd.DataFrame  # The features that predict each label, with that statement's `debt`.


def replay(routes: Sequence[Route], path: pd.DataFrame, history: History) -> pa.Table:
    """`routes` has one for each rule set, all with the same firms and champion."""
    judge = _Judge(routes[0], routes[0]._anchored(path), history)
    frames = [*judge.no_change(), *(rows for route in routes for rows in judge.rule_set(route))]
    return to_arrow(frames, **COLUMNS)


@dataclass(frozen=True)
class _Judge:
    route: Route
    path: pd.DataFrame
    history: History

    def rule_set(self, route: Route) -> Iterator[pd.DataFrame]:
        statements = project_firms(route, self.path).to_pandas()
        risks = score_champion(route, self.path).to_pandas()
        crps = distribution_scores(route, self.path, self._outcomes)
        intervals = self._measures._intervals(statements)
        for year in self.path["year"]:
            firms = statements[statements["year"] == year]
            scores = point_scores(firms, self._outcomes, year) | crps.loc[year].to_dict()
            rows = self._compare(year, firms, risks[risks["year"] == year], scores)
            for end, values in intervals[year].items():
                rows[end] = rows[end].fillna(rows["measure"].map(values))
            yield rows.assign(method=route.projection.rule_set)

    def no_change(self) -> Iterator[pd.DataFrame]:
        """Statements stay as at the origin, and the default rate as in its year."""
        firms = self._opening.reset_index()
        labelled = self.history.labelled[self.history.labelled["year"] == self._origin_year]
        defaults = floats(labelled["is_default"])
        last_rates = self._measures.of_risks(as_risks(labelled, defaults, defaults > 0))
        for year in self.path["year"]:
            risks = NO_RISKS
            if self.route.champion:
                unchanged = self.route.origin.features.assign(debt=floats(firms["expected_debt"]))
                risks = as_risks(unchanged, *self._scored(unchanged, year))
            rows = self._compare(year, firms, risks, point_scores(firms, self._outcomes, year))
            rates = rows["measure"].map(last_rates.filter(DEFAULT_RATES.values()))
            is_rate = rows["measure"].isin(DEFAULT_RATES.values())
            for column in ("predicted", "predicted_same_firms"):
                rows[column] = rows[column].mask(is_rate, rates)
            yield rows.assign(method="no_change")

    def _compare(
        self, year: int, firms: pd.DataFrame, risks: pd.DataFrame, scores: dict[str, float]
    ) -> pd.DataFrame:
        filed = self._of_year(self.history.statements, year)
        statements = _side_by_side(
            self._measures.of_statements(firms),
            self._measures.of_statements(given_presence(firms, filed)),
            self._measures.of_statements(filed),
        )
        later = self.history.statements[self.history.statements["year"] >= year]
        is_there = self._opening.index.isin(later["firm_id"])
        gone = [1 - firms["expected_firms"].mean(), 1 - is_there.mean()]
        statements.loc["firm_share_gone", ["predicted", "actual"]] = gone
        parts = [statements, pd.DataFrame({"score": scores})]
        parts = [part.assign(firms=len(filed)) for part in parts]

        labelled = self._of_year(self.history.labelled, year)
        if self.route.champion and len(labelled):
            parts.append(self._compare_risks(year, risks, labelled))
        rows = (
            pd.concat(parts)
            .reindex(columns=list(COLUMNS))
            .dropna(subset=["predicted", "actual", "score"], how="all")
        )
        model = self.route.champion.name if self.route.champion else None
        rows = rows.assign(origin_year=self._origin_year, year=year, model=model)
        return rows.assign(measure=rows.index).reset_index(drop=True)

    def _compare_risks(
        self, year: int, risks: pd.DataFrame, labelled: pd.DataFrame
    ) -> pd.DataFrame:
        """A firm was really at risk if the origin's champion flags the statement that it filed."""
        _, is_at_risk = self._scored(labelled, year)
        rows = _side_by_side(
            self._measures.of_risks(risks),
            self._measures.of_risks(given_presence(risks, labelled)),
            self._measures.of_risks(as_risks(labelled, floats(labelled["is_default"]), is_at_risk)),
        )
        rows.loc["default_rate", ["low", "high"]] = self._measures.default_rate_interval(risks)
        if year == self._origin_year + 1:  # Those are the very statements behind the forecast.
            rows = rows.loc[list(DEFAULT_RATES.values())]
        if labelled["is_default"].nunique() == 2:
            forecast = risks.set_index("firm_id")["pd"][labelled["firm_id"]]
            rows.loc["auc", "score"] = roc_auc(
                floats(forecast), labelled["is_default"].to_numpy(bool)
            )
        return rows.assign(firms=len(labelled))

    def _scored(self, features: pd.DataFrame, year: int) -> tuple[Floats, Flags]:
        """The champion's PDs in that year's economy, and whom it flags."""
        assert self.route.champion
        conditions = self.path[self.path["year"] == year].to_dict("records")[0]
        shift = np.nan_to_num(conditions.get("anchor_shift", 0))
        chance = Chances(self.route.champion, in_year(features, conditions), sector_shift=shift).pd
        return chance, chance >= self.route.champion.threshold

    def _of_year(self, rows: pd.DataFrame, year: int) -> pd.DataFrame:
        return rows[(rows["year"] == year) & rows["firm_id"].isin(self._opening.index)]

    @cached_property
    def _origin_year(self) -> int:
        return int(self.path["year"].min()) - 1

    @cached_property
    def _opening(self) -> pd.DataFrame:
        rows = self.history.statements[self.history.statements["year"] == self._origin_year]
        # With no change, nobody borrows.
        rows = rows.assign(expected_borrowing_need=0.0).set_index("firm_id")
        return rows.loc[self.route.projection.opening["firm_id"]]

    @cached_property
    def _measures(self) -> Measures:
        return Measures(self.route.formulas, self._opening)

    @cached_property
    def _outcomes(self) -> Outcomes:
        return Outcomes(self.history.statements, self.route.projection.opening["firm_id"])


def _side_by_side(predicted: pd.Series, same_firms: pd.Series, actual: pd.Series) -> pd.DataFrame:
    return pd.DataFrame(
        {"predicted": predicted, "predicted_same_firms": same_firms, "actual": actual}
    )
