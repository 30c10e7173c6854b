"""Altman's Z-score. Its weights are as published; only the calibration is learned."""

from typing import Self

import numpy as np
import pandas as pd

from firmstress.arrays import Floats
from firmstress.default_models.interface import DefaultModel, Hyperparameters, Tables
from firmstress.fitting.features import Ratios, require_both_classes
from firmstress.fitting.training import Training

LISTED = {
    "working_capital_to_assets": 1.2,
    "retained_earnings_to_assets": 1.4,
    "operating_roa": 3.3,
    "market_to_liabilities": 0.6,
    "sales_to_assets": 1.0,
}
# Z', for private firms, has book equity in place of market value.
PRIVATE = {
    "working_capital_to_assets": 0.717,
    "retained_earnings_to_assets": 0.847,
    "operating_roa": 3.107,
    "equity_to_liabilities": 0.420,
    "sales_to_assets": 0.998,
}
_LISTED_SHARE = 0.9


class AltmanZ(DefaultModel):
    ratios: Ratios
    weights: dict[str, float]

    @classmethod
    def fit(cls, training: Training, point: Hyperparameters) -> Self:
        rows, catalogue = training.rows, training.catalogue
        require_both_classes(training.is_default)  # For the calibration.
        is_listed = rows["market_to_liabilities"].notna().mean() >= _LISTED_SHARE
        weights = LISTED if is_listed else PRIVATE
        ratios = Ratios.learn(
            rows, catalogue[catalogue["feature"].isin(weights)], training.settings.clip_share
        )
        notes = ratios.notes + ([] if is_listed else ["the private-firm form, with book equity"])
        return cls(
            ratios=ratios, weights={name: weights[name] for name in ratios.names}, notes=notes
        )

    @property
    def inputs(self) -> list[str]:
        return self.ratios.inputs

    def score(self, rows: pd.DataFrame) -> Floats:
        """Minus Z, so that higher is riskier."""
        return -np.sum(
            [self.weights[ratio.name] * ratio.imputed(rows) for ratio in self.ratios.kept], axis=0
        )

    def tables(self) -> Tables:
        return {
            "coefficients": [
                {"term": name, "estimate": -weight} for name, weight in self.weights.items()
            ]
        }
