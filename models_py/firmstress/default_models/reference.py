"""The reference scorecard: a ranking learned elsewhere, for a panel with no default labels."""

from typing import Self

import numpy as np
import pandas as pd
from pydantic import BaseModel
from scipy.special import expit

from firmstress.arrays import Floats, floats
from firmstress.default_models.interface import DefaultModel, Hyperparameters
from firmstress.fitting.logistic import fit_logit
from firmstress.fitting.training import Training
from firmstress.scorecard.binning import bin_feature

# Each ratio, and whether more of it is riskier (1) or safer (-1). None has a unit.
RATIOS = {
    "liabilities_to_assets": 1,
    "roa": -1,
    "operating_roa": -1,
    "current_ratio": -1,
    "asset_growth_rate": -1,
}
_BIN_PENALTY = 4


class Steps(BaseModel):
    """What one ratio adds to the log-odds in each interval (lower, upper]."""

    feature: str
    edges: list[float]
    log_odds: list[float]

    def __call__(self, rows: pd.DataFrame) -> Floats:
        """Unknown adds nothing, as its causes differ from one source to the next."""
        values = floats(rows[self.feature])
        known = np.array(self.log_odds)[np.searchsorted(self.edges, values)]
        worst = floats(rows["has_no_assets"]) == 1
        return np.where(worst, max(self.log_odds), np.where(np.isnan(values), 0, known))


class ReferenceScorecard(DefaultModel):
    """It has no intercept. The level is the user's to give."""

    steps: list[Steps]

    @classmethod
    def fit(cls, training: Training, point: Hyperparameters) -> Self:
        """A logit on the ratios' weights of evidence, in monotone bins."""
        rows, is_default, evidence = training.rows, training.is_default, []
        for feature, direction in RATIOS.items():
            bins = bin_feature(
                floats(rows[feature]),
                is_default,
                risk_direction=direction,
                bin_penalty=_BIN_PENALTY,
            )
            risk = [-weight for weight in bins.woe[: len(bins.edges) + 1]]
            evidence.append(Steps(feature=feature, edges=bins.edges, log_odds=risk))
        logit = fit_logit(
            np.column_stack([each(rows) for each in evidence]), is_default, list(RATIOS)
        )
        slopes = {term.term: max(term.estimate, 0) for term in logit.terms}
        for each in evidence:
            each.log_odds = [slopes.get(each.feature, 0) * risk for risk in each.log_odds]
        return cls(steps=evidence)

    @classmethod
    def from_table(cls, table: pd.DataFrame) -> Self:
        ordered = table.sort_values(["feature", "up_to"])
        return cls(
            steps=[
                Steps(
                    feature=name,
                    edges=list(bins["up_to"].dropna()),
                    log_odds=list(bins["log_odds"]),
                )
                for name, bins in ordered.groupby("feature")
            ]
        )

    def table(self) -> pd.DataFrame:
        return pd.concat(
            pd.DataFrame(
                {
                    "feature": each.feature,
                    "above": [np.nan, *each.edges],
                    "up_to": [*each.edges, np.nan],
                    "log_odds": each.log_odds,
                }
            )
            for each in self.steps
        ).round(3)

    @property
    def inputs(self) -> list[str]:
        return [*(each.feature for each in self.steps), "has_no_assets"]

    def score(self, rows: pd.DataFrame) -> Floats:
        return expit(sum((each(rows) for each in self.steps), np.zeros(len(rows))))

    def contributions(self, rows: pd.DataFrame) -> pd.DataFrame:
        return pd.DataFrame({each.feature: each(rows) for each in self.steps})
