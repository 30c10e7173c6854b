"""The paper's XGBoost."""

from collections.abc import Iterator
from itertools import product
from typing import Self

import pandas as pd

from firmstress.arrays import Floats
from firmstress.default_models.interface import Hyperparameters
from firmstress.default_models.paper_model import PaperModel
from firmstress.fitting.training import Training
from firmstress.fitting.trees import BoostedTrees, boost, labelled
from firmstress.settings import Settings

ROUNDS = 200
FIXED = {"colsample_bytree": 0.9, "subsample": 0.8}
SELECTED = {"max_depth": 4, "eta": 0.1, "min_child_weight": 10, "gamma": 0.01}
TABLE_4: dict[str, list[float]] = {
    "max_depth": [2, 4, 6],
    "eta": [0.1, 0.15],
    "min_child_weight": [10, 5],
    "gamma": [0, 0.005, 0.0075, 0.01, 0.015, 0.025],
}


class PaperBoosting(PaperModel):
    points_per_task = len(TABLE_4["gamma"])

    trees: BoostedTrees

    @classmethod
    def grid(cls, settings: Settings) -> list[Hyperparameters]:
        if settings.effort == "quick":
            return [SELECTED]
        return [dict(zip(TABLE_4, values, strict=True)) for values in product(*TABLE_4.values())]

    @classmethod
    def fit(cls, training: Training, point: Hyperparameters) -> Self:
        sample = training.balanced
        trees = boost(
            labelled(sample.matrix, sample.is_default),
            FIXED | point,
            ROUNDS,
            training.settings.seed,
        )
        return cls(features=sample.features, trees=trees, notes=sample.features.ratios.notes)

    def score(self, rows: pd.DataFrame) -> Floats:
        return self.trees.probability(self.features.matrix(rows))

    def contributions(self, rows: pd.DataFrame) -> pd.DataFrame:
        return self.trees.contributions(self.features.matrix(rows), self.features.names)

    @classmethod
    def grid_scores(
        cls, training: Training, points: list[Hyperparameters], rows: pd.DataFrame
    ) -> Iterator[Floats]:
        """A larger gamma gives the same trees as long as it is below every split's gain."""
        sample = training.balanced
        data, matrix = labelled(sample.matrix, sample.is_default), sample.features.matrix(rows)
        fitted: Hyperparameters = {}
        least_gain = 0.0
        for point in points:
            is_alike = fitted | {"gamma": point["gamma"]} == point
            if not (is_alike and fitted["gamma"] <= point["gamma"] < least_gain):
                trees = boost(data, FIXED | point, ROUNDS, training.settings.seed)
                fitted, least_gain, scores = point, trees.least_gain(), trees.probability(matrix)
            yield scores
