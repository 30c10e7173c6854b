"""Logit 3 with a lasso or a ridge penalty."""

from collections.abc import Iterator
from typing import ClassVar, Self

import numpy as np
import pandas as pd
from scipy.special import expit

from firmstress.arrays import Floats
from firmstress.default_models.interface import Hyperparameters
from firmstress.default_models.logit import Logit3
from firmstress.errors import CannotFitError
from firmstress.fitting.expansion import expand, expanded_names
from firmstress.fitting.logistic import LinearIndex, Term
from firmstress.fitting.paper_features import BalancedSample
from firmstress.fitting.penalty_path import Kind, penalty_path
from firmstress.fitting.training import Training
from firmstress.settings import Settings

# Table 4, in hundred-thousandths so that the union has no near-duplicates.
_LASSO_GRID = {*range(11), *range(10, 101, 20), *range(100, 100_001, 100)}
_RIDGE_GRID = _LASSO_GRID | set(range(100_000, 10_000_001, 50_000))


class Lasso(Logit3):
    points_per_task = len(_RIDGE_GRID)
    kind: ClassVar[Kind] = "lasso"
    penalties: ClassVar[dict[str, list[float]]] = {
        "quick": [0.03, 0.01, 0.003],
        "full": [step / 100_000 for step in sorted(_LASSO_GRID, reverse=True)],
    }

    @classmethod
    def grid(cls, settings: Settings) -> list[Hyperparameters]:
        return [{"lambda": penalty} for penalty in cls.penalties[settings.effort]]

    @classmethod
    def fit(cls, training: Training, point: Hyperparameters) -> Self:
        features = training.balanced.features
        (estimates,) = cls._path(training.balanced, [point])
        if np.isnan(estimates).any():
            raise CannotFitError(f"the fit did not converge at a penalty of {point['lambda']}")
        names = ["intercept", *expanded_names(features, cls.terms)]
        terms = [
            Term(term=name, estimate=value) for name, value in zip(names, estimates, strict=True)
        ]
        return cls(features=features, index=LinearIndex(terms=terms), notes=features.ratios.notes)

    @classmethod
    def grid_scores(
        cls, training: Training, points: list[Hyperparameters], rows: pd.DataFrame
    ) -> Iterator[Floats]:
        features = training.balanced.features
        design = expand(features.matrix(rows), features, cls.terms)
        path = cls._path(training.balanced, points)
        for some in np.array_split(path, 1 + len(path) // 64):
            yield from expit(some @ design.T)

    @classmethod
    def _path(cls, sample: BalancedSample, points: list[Hyperparameters]) -> Floats:
        """Penalised on standardised columns, and returned on the columns' own scale."""
        design = expand(sample.matrix, sample.features, cls.terms, np.float32)
        mean, scale = standardise(design)
        penalties = np.array([point["lambda"] for point in points])
        path = penalty_path(design, sample.is_default, penalties, cls.kind) / scale
        path[:, 0] -= path @ mean
        return path


class Ridge(Lasso):
    kind = "ridge"
    penalties: ClassVar[dict[str, list[float]]] = {
        "quick": [0.684, 0.1, 0.01],
        "full": [step / 100_000 for step in sorted(_RIDGE_GRID, reverse=True)],
    }


def standardise(design: Floats) -> tuple[Floats, Floats]:
    """In place, leaving the first column as ones. Returns the means and scales used."""
    mean = design.mean(axis=0, dtype=np.float64)
    mean[0] = 0
    design -= mean.astype(design.dtype)
    scale = np.sqrt(np.einsum("ij,ij->j", design, design, dtype=np.float64) / len(design))
    scale[scale < 1e-6] = 1
    design /= scale.astype(design.dtype)
    return mean, scale
