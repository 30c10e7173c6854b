"""One model on one feature set, fitted on a fold and tried on its test year."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import pandas as pd

from firmstress.arrays import Floats
from firmstress.default_models.underwriting import UnderwritingLogit, UnderwritingModel
from firmstress.fitting.metrics import roc_auc
from firmstress.randomness import random_stream
from firmstress.replications.underwriting import effects
from firmstress.replications.underwriting.curve import calibration_buckets
from firmstress.replications.underwriting.folds import Fold
from firmstress.underwriting.preparation import Sample

_TREE_EFFECT_ROWS = 1000  # As in the paper.


@dataclass(frozen=True)
class Variant:
    name: str
    kind: type[UnderwritingModel]
    features: tuple[str, ...]


@dataclass(frozen=True)
class Trial:
    fold: Fold
    sample: Sample
    model: UnderwritingModel

    @classmethod
    def of(cls, variant: Variant, fold: Fold) -> Self:
        sample = fold.sample.only(variant.features)
        return cls(fold, sample, variant.kind.estimate(sample, fold.training.settings.seed))

    @cached_property
    def test_scores(self) -> Floats:
        return self.model.score(self.fold.test)

    def summary(self) -> dict[str, object]:
        return {
            "features": ", ".join(self.model.preparation.names),
            "training_rows": len(self.sample.matrix),
            "firms": len(self.fold.test),
            "defaults": int(self.fold.is_default.sum()),
            "auc": roc_auc(self.test_scores, self.fold.is_default),
        }

    def calibration(self) -> pd.DataFrame:
        scores = self.model.probability(self.sample.matrix)
        return calibration_buckets(
            scores, self.sample.is_default, self.test_scores, self.fold.is_default
        )

    def effects(self) -> pd.DataFrame:
        model, matrix, training = self.model, self.sample.matrix, self.fold.training
        if isinstance(model, UnderwritingLogit):
            step, average = effects.LOGIT_STEP, effects.logit_effects(model.index, matrix)
        else:
            random = random_stream(training.settings.seed, "underwriting effects")
            points = matrix[random.permutation(len(matrix))[:_TREE_EFFECT_ROWS]]
            step = effects.TREE_STEP
            average = effects.tree_effects(
                model.probability, model.preparation.names, points, matrix
            )
        tails = effects.counterfactuals(model.probability, model.preparation, training.rows, step)
        return pd.concat([average, tails])
