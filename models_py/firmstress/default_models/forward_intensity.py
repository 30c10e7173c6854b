"""The one-year default intensity of Duan, Sun and Wang. Longer horizons are in `bottom_up`."""

from typing import Self

import pandas as pd

from firmstress.arrays import Floats
from firmstress.bottom_up.factors import Factors
from firmstress.bottom_up.intensity import fit_intensity, probability
from firmstress.default_models.interface import DefaultModel, Hyperparameters, Tables
from firmstress.fitting.features import require_both_classes
from firmstress.fitting.logistic import LinearIndex
from firmstress.fitting.training import Training


class ForwardIntensity(DefaultModel):
    factors: Factors
    index: LinearIndex

    @classmethod
    def fit(cls, training: Training, point: Hyperparameters) -> Self:
        require_both_classes(training.is_default)
        factors = Factors.learn(training)
        index = fit_intensity(factors.matrix(training.rows), training.is_default, factors.terms)
        notes = [f"the data lacks: {', '.join(factors.missing)}"] if factors.missing else []
        return cls(factors=factors, index=index, notes=notes)

    @property
    def inputs(self) -> list[str]:
        return self.factors.inputs

    def score(self, rows: pd.DataFrame) -> Floats:
        return probability(self.index(self.factors.matrix(rows)))

    def tables(self) -> Tables:
        return {"coefficients": [term.model_dump() for term in self.index.terms]}
