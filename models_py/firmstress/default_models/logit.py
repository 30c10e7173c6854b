"""The paper's logistic regressions."""

from typing import Self

import numpy as np
import pandas as pd
from scipy.special import expit

from firmstress.arrays import Floats
from firmstress.default_models.interface import DefaultModel, Training
from firmstress.fitting.logistic import LinearIndex, fit_logit
from firmstress.fitting.paper_features import PaperFeatures


class Logit1(DefaultModel):
    features: PaperFeatures
    index: LinearIndex

    @classmethod
    def fit(cls, training: Training) -> Self:
        sample = training.balanced
        keep = cls._columns(sample.features)
        index = fit_logit(
            sample.matrix[:, keep], sample.is_default, list(np.array(sample.features.names)[keep])
        )
        return cls(
            features=sample.features, index=index, notes=sample.features.ratios.notes + index.notes
        )

    def score(self, rows: pd.DataFrame) -> Floats:
        return expit(self.index(self.features.matrix(rows)[:, self._columns(self.features)]))

    @staticmethod
    def _columns(features: PaperFeatures) -> list[int]:
        """All but the reference sector."""
        return [
            i for i, name in enumerate(features.names) if name not in features.sectors.names[:1]
        ]
