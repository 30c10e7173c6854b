"""Marginal effects on the PD, for one standard deviation of a prepared feature."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from scipy.special import expit

from firmstress.arrays import Floats
from firmstress.fitting.logistic import LinearIndex, weighted_gram
from firmstress.underwriting.preparation import Preparation

Probability = Callable[[Floats], Floats]

# How far a feature moves either way. A tree's derivative is zero, so it needs a real step.
LOGIT_STEP, TREE_STEP = 1e-5, 0.25
_TAILS = {"p1": 0.01, "p99": 0.99}


def slopes(probability: Probability, points: Floats, step: float, training: Floats) -> Floats:
    """Central differences. They stop at the clipping bounds, beyond which the model is flat."""
    result = np.empty_like(points)
    for column, known in enumerate(training.T):
        below, above = points.copy(), points.copy()
        below[:, column] = np.maximum(points[:, column] - step, known.min())
        above[:, column] = np.minimum(points[:, column] + step, known.max())
        distance = np.maximum(above[:, column] - below[:, column], np.finfo(float).tiny)
        result[:, column] = (probability(above) - probability(below)) / distance
    return result


def logit_effects(index: LinearIndex, matrix: Floats) -> pd.DataFrame:
    """The mean of p(1 - p) times each slope, with standard errors by the delta method."""
    is_fitted = [term.std_error is not None for term in index.terms]
    terms = [term for term in index.terms if term.std_error is not None]
    design = np.column_stack([np.ones(len(matrix)), matrix])[:, is_fitted]
    estimate, p = np.array([term.estimate for term in terms]), expit(index(matrix))
    density = p * (1 - p)
    jacobian = density.mean() * np.eye(len(terms)) + np.outer(
        estimate, (density * (1 - 2 * p)) @ design / len(design)
    )
    covariance = jacobian @ np.linalg.pinv(weighted_gram(design, density)) @ jacobian.T
    effects = {
        "feature": [term.term for term in terms],
        "marginal_effect": density.mean() * estimate,
        "std_error": np.sqrt(covariance.diagonal()),
    }
    return pd.DataFrame(effects).iloc[1:].assign(point="average", pd=p.mean())


def tree_effects(
    probability: Probability, names: list[str], points: Floats, training: Floats
) -> pd.DataFrame:
    effects = slopes(probability, points, TREE_STEP, training).mean(axis=0)
    return pd.DataFrame({"feature": names, "marginal_effect": effects}).assign(
        point="average", pd=probability(points).mean(), std_error=np.nan
    )


def counterfactuals(
    probability: Probability, preparation: Preparation, rows: pd.DataFrame, step: float
) -> pd.DataFrame:
    """The mean firm, with one feature at a time moved to its 1st or its 99th percentile."""
    features, training = list(preparation.features.values()), preparation.matrix(rows)
    values = np.column_stack([feature.imputed(rows) for feature in features])
    frames = []
    for point, share in _TAILS.items():
        firms = np.diag(np.quantile(training, share, axis=0, method="nearest"))
        columns = {
            "feature": preparation.names,
            "value": np.quantile(values, share, axis=0, method="nearest"),
            "pd": probability(firms),
            "marginal_effect": slopes(probability, firms, step, training).diagonal(),
        }
        frames.append(pd.DataFrame(columns).assign(point=point))
    return pd.concat(frames)
