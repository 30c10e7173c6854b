"""Boosting built for probabilities: no resampling, every ratio, and economics as a constraint."""

from typing import Self

import numpy as np
import pandas as pd

from firmstress.arrays import Floats, floats
from firmstress.default_models.interface import DefaultModel, Hyperparameters
from firmstress.fitting.chosen_rows import Columns
from firmstress.fitting.features import Ratios, Sectors, require_both_classes
from firmstress.fitting.training import Training
from firmstress.fitting.trees import BoostedTrees, boost, labelled

# Shallow, slow and well regularised, because defaults are few in most panels.
ROUNDS = 130
_BINS = 64
PARAMETERS = {
    "max_depth": 3,
    "eta": 0.04,
    "subsample": 0.4,
    "colsample_bytree": 0.4,
    "min_child_weight": 2,
    "lambda": 10,
    "alpha": 1,
    "max_bin": _BINS,
}


class MonotoneBoosting(DefaultModel):
    ratios: Ratios
    sectors: Sectors
    trees: BoostedTrees

    @classmethod
    def fit(cls, training: Training, point: Hyperparameters) -> Self:
        rows, catalogue = training.columns, training.catalogue
        require_both_classes(training.is_default)
        # Trees are untroubled by outliers, and the tails are where the defaults are.
        ratios = Ratios.learn(rows, catalogue[catalogue["is_in_monotone"]], clip_share=0)
        sectors = Sectors.learn(rows["sector"], rows["is_default"])
        directions = (
            *(ratio.risk_direction for ratio in ratios.kept),
            1,
            *[0] * len(sectors.names),
        )
        trees = boost(
            labelled(_matrix(rows, ratios, sectors), training.is_default, _BINS),
            PARAMETERS | {"monotone_constraints": directions},
            ROUNDS,
            training.settings.seed,
        )
        return cls(ratios=ratios, sectors=sectors, trees=trees, notes=ratios.notes)

    @property
    def inputs(self) -> list[str]:
        return [*self.ratios.inputs, "was_in_default", "sector"]

    def score(self, rows: pd.DataFrame) -> Floats:
        return self.trees.probability(_matrix(rows, self.ratios, self.sectors))

    def scores_by_status(self, rows: pd.DataFrame) -> tuple[Floats, Floats]:
        matrix = _matrix(rows.assign(was_in_default=False), self.ratios, self.sectors)
        return self.trees.probabilities_either_way(matrix, len(self.ratios.kept))

    def contributions(self, rows: pd.DataFrame) -> pd.DataFrame:
        names = [*self.ratios.names, "was_in_default", *self.sectors.names]
        return self.trees.contributions(_matrix(rows, self.ratios, self.sectors), names)


def _matrix(rows: Columns, ratios: Ratios, sectors: Sectors) -> Floats:
    """A missing value stays missing, and the trees learn which way to send it."""
    count = len(ratios.kept)
    matrix = np.empty((len(rows), count + 1 + len(sectors.names)), dtype=np.float32, order="F")
    for position, ratio in enumerate(ratios.kept):
        matrix[:, position] = ratio.clipped(rows)
    matrix[:, count] = floats(rows["was_in_default"])
    codes = sectors.codes(rows)
    for position, dummy in enumerate(sectors.dummies(np.arange(len(sectors.names) + 1)).T):
        matrix[:, count + 1 + position] = dummy[codes]
    return matrix
