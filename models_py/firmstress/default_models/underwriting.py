"""The underwriting paper's logit and boosting, on its eleven features and its label window."""

from abc import abstractmethod
from typing import Self

import pandas as pd
from scipy.special import expit

from firmstress.arrays import Floats
from firmstress.default_models.interface import DefaultModel, Hyperparameters, Tables
from firmstress.fitting.features import require_both_classes
from firmstress.fitting.logistic import LinearIndex, fit_logit
from firmstress.fitting.training import Training
from firmstress.fitting.trees import BoostedTrees, boost, labelled
from firmstress.underwriting.factors import PUBLISHED, SECTOR_RATE
from firmstress.underwriting.label import closed_windows
from firmstress.underwriting.preparation import Preparation, Sample

# The defaults of scikit-learn's GradientBoostingClassifier, which has no penalty on a leaf.
ROUNDS = 100
PARAMETERS = {"max_depth": 3, "eta": 0.1, "lambda": 0, "min_child_weight": 0}
# With rare defaults a leaf's Newton step can run away, so a tree adds at most 1 to the log-odds.
_STEP_LIMIT = {"max_delta_step": 1 / PARAMETERS["eta"]}


class UnderwritingModel(DefaultModel):
    preparation: Preparation

    @classmethod
    def fit(cls, training: Training, point: Hyperparameters) -> Self:
        require_both_classes(training.is_default)  # The label that it will be calibrated on.
        sample = Sample.of(closed_windows(training), PUBLISHED)
        model = cls.estimate(sample, training.settings.seed)
        if dropped := [name for name in PUBLISHED if name not in sample.preparation.names]:
            model.notes = [f"dropped as missing or constant: {', '.join(dropped)}", *model.notes]
        return model

    @classmethod
    @abstractmethod
    def estimate(cls, sample: Sample, seed: int) -> Self: ...

    @abstractmethod
    def probability(self, matrix: Floats) -> Floats:
        """Of a default in the label window, from prepared features."""

    @property
    def inputs(self) -> list[str]:
        return self.preparation.inputs

    def score(self, rows: pd.DataFrame) -> Floats:
        return self.probability(self.preparation.matrix(rows))

    @property
    def _explained_as(self) -> list[str]:
        return ["sector" if name == SECTOR_RATE else name for name in self.preparation.names]


class UnderwritingLogit(UnderwritingModel):
    index: LinearIndex

    @classmethod
    def estimate(cls, sample: Sample, seed: int) -> Self:
        index = fit_logit(sample.matrix, sample.is_default, sample.preparation.names)
        return cls(preparation=sample.preparation, index=index, notes=index.notes)

    def probability(self, matrix: Floats) -> Floats:
        return expit(self.index(matrix))

    def contributions(self, rows: pd.DataFrame) -> pd.DataFrame:
        shares = self.preparation.matrix(rows) * self.index.slopes
        return pd.DataFrame(shares, columns=self._explained_as)

    def tables(self) -> Tables:
        return {"coefficients": [term.model_dump() for term in self.index.terms]}


class UnderwritingBoost(UnderwritingModel):
    trees: BoostedTrees

    @classmethod
    def estimate(cls, sample: Sample, seed: int) -> Self:
        data = labelled(sample.matrix, sample.is_default)
        trees = boost(data, PARAMETERS | _STEP_LIMIT, ROUNDS, seed)
        return cls(preparation=sample.preparation, trees=trees)

    def probability(self, matrix: Floats) -> Floats:
        return self.trees.probability(matrix)

    def contributions(self, rows: pd.DataFrame) -> pd.DataFrame:
        return self.trees.contributions(self.preparation.matrix(rows), self._explained_as)
