"""The paper's three plain logistic regressions."""

from typing import ClassVar, Self

import pandas as pd
from scipy.special import expit

from firmstress.arrays import Floats
from firmstress.default_models.interface import Hyperparameters, Tables
from firmstress.default_models.paper_model import PaperModel
from firmstress.fitting.expansion import Terms, expand, expanded_names
from firmstress.fitting.logistic import LinearIndex, fit_logit_design
from firmstress.fitting.training import Training


class Logit1(PaperModel):
    terms: ClassVar[Terms] = "linear"

    index: LinearIndex

    @classmethod
    def fit(cls, training: Training, point: Hyperparameters) -> Self:
        features, sample = training.balanced.features, training.balanced
        names = expanded_names(features, cls.terms)
        index = fit_logit_design(
            expand(sample.matrix, features, cls.terms), sample.is_default, names
        )
        return cls(features=features, index=index, notes=features.ratios.notes + index.notes)

    def score(self, rows: pd.DataFrame) -> Floats:
        design = expand(self.features.matrix(rows), self.features, self.terms)
        return expit(self.index(design[:, 1:]))

    def tables(self) -> Tables:
        return {"coefficients": [term.model_dump() for term in self.index.terms]}


class Logit2(Logit1):
    terms = "squares"


class Logit3(Logit1):
    terms = "interactions"
