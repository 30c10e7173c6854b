"""Choose features by walk-forward AUC: the best of each factor, under a limit on the VIF."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache

import numpy as np
import pandas as pd
from statsmodels.stats.outliers_influence import variance_inflation_factor

from firmstress.arrays import Floats
from firmstress.errors import CannotFitError
from firmstress.fitting.logistic import fit_logit
from firmstress.fitting.metrics import roc_auc
from firmstress.fitting.training import Training
from firmstress.replications.underwriting.folds import Fold, latest_folds
from firmstress.underwriting.factors import FACTOR_OF, PUBLISHED

MAX_VIF = 1.5
_LEAST_EIGENVALUE = 1e-6  # Keeps a duplicate short of singular, which statsmodels warns of.
_YEARS = {"quick": 2, "full": 5}

Features = frozenset[str]


def variance_inflation(correlation: pd.DataFrame) -> Floats:
    """Enormous for a duplicated feature."""
    # A few rows with exactly these correlations stand in for the many behind them.
    eigenvalues, eigenvectors = np.linalg.eigh(correlation)
    root = (eigenvectors * np.sqrt(np.maximum(eigenvalues, _LEAST_EIGENVALUE))).T
    rows = np.column_stack([np.ones(2 * len(root)), np.vstack([root, -root])])
    return np.array([variance_inflation_factor(rows, column + 1) for column in range(len(root))])


def select_features(training: Training) -> pd.DataFrame:
    """Walk forward inside the training rows. One row for each feature that all the folds have."""
    folds, _ = latest_folds(training, _YEARS[training.settings.effort])
    if not folds:
        raise CannotFitError("the training rows have too few years or defaults to select features")
    latest = folds[0].sample
    names = [
        name
        for name in latest.preparation.names
        if all(name in fold.sample.preparation.names for fold in folds)
    ]
    mean_auc = _mean_auc(folds)
    correlation = pd.DataFrame(latest.only(names).matrix, columns=names).corr().fillna(0)

    def vif(features: Features) -> pd.Series:
        order = sorted(features)
        return pd.Series(variance_inflation(correlation.loc[order, order]), index=order)

    def merit(features: Features) -> float:
        if not features:
            return 0.5
        return mean_auc(features) if vif(features).max() <= MAX_VIF else np.nan

    table = pd.DataFrame({"feature": names, "factor": [FACTOR_OF[name] for name in names]})
    table["univariate_auc"] = [mean_auc(frozenset([name])) for name in names]
    table["rank_in_factor"] = table.groupby("factor")["univariate_auc"].rank(
        method="first", ascending=False
    )
    selected: Features = frozenset()
    for per_factor in (1, 2):
        candidates = table.loc[table["rank_in_factor"] <= per_factor, "feature"]
        selected = stepwise(selected, list(candidates), merit)
    return table.assign(
        is_selected=table["feature"].isin(selected),
        is_published=table["feature"].isin(PUBLISHED),
        vif=table["feature"].map(vif(selected)) if selected else np.nan,
    )


def stepwise(
    start: Features, candidates: Sequence[str], merit: Callable[[Features], float]
) -> Features:
    """Add or remove the one feature that helps most, until none does. NaN rules a set out."""
    while True:
        options = [start, *(start ^ {name} for name in candidates)]
        best = options[np.nanargmax([merit(option) for option in options])]
        if best == start:
            return best
        start = best


def _mean_auc(folds: Sequence[Fold]) -> Callable[[Features], float]:
    """A logit's mean AUC over the folds, or NaN if it does not converge in one of them."""
    tests = [fold.sample.preparation.matrix(fold.test) for fold in folds]

    def auc(fold: Fold, test: Floats, features: Features) -> float:
        sample = fold.sample.only(features)
        index = fit_logit(sample.matrix, sample.is_default, sample.preparation.names)
        columns = [name in features for name in fold.sample.preparation.names]
        return roc_auc(index(test[:, columns]), fold.is_default)

    @cache
    def mean_auc(features: Features) -> float:
        with suppress(CannotFitError):
            return float(np.mean([auc(*pair, features) for pair in zip(folds, tests, strict=True)]))
        return np.nan

    return mean_auc
