"""The paper's XGBoost."""

from typing import Self

import pandas as pd

from firmstress.arrays import Floats
from firmstress.default_models.interface import DefaultModel, Training
from firmstress.fitting.paper_features import PaperFeatures
from firmstress.fitting.trees import BoostedTrees, binned, boost

ROUNDS = 200
FIXED = {"colsample_bytree": 0.9, "subsample": 0.8}
SELECTED = {"max_depth": 4, "eta": 0.1, "gamma": 0.01, "min_child_weight": 10}


class PaperBoosting(DefaultModel):
    features: PaperFeatures
    trees: BoostedTrees

    @classmethod
    def fit(cls, training: Training) -> Self:
        sample = training.balanced
        data = binned(sample.matrix, sample.is_default)
        trees = BoostedTrees.store(boost(data, FIXED | SELECTED, ROUNDS, training.settings.seed))
        return cls(features=sample.features, trees=trees, notes=sample.features.ratios.notes)

    def score(self, rows: pd.DataFrame) -> Floats:
        return self.trees.probability(self.features.matrix(rows))
