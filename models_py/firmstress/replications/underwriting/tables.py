"""The underwriting paper's own tables, all on the window label."""

from collections.abc import Callable, Collection
from typing import Any

import pandas as pd
import pyarrow as pa
from threadpoolctl import threadpool_limits

from firmstress.arrays import FLAG, INTEGER, NUMBER, TEXT, from_records, rows_of
from firmstress.default_models.underwriting import UnderwritingBoost, UnderwritingLogit
from firmstress.errors import CannotFitError
from firmstress.fitting.training import Training
from firmstress.randomness import random_stream
from firmstress.replications.underwriting.comparison import compare_variants
from firmstress.replications.underwriting.folds import Fold, latest_folds
from firmstress.replications.underwriting.selection import select_features
from firmstress.replications.underwriting.variants import Trial, Variant
from firmstress.underwriting.factors import BOOST_SETS, LOGIT_SETS
from firmstress.underwriting.label import with_window_label
from firmstress.validation.study import Study
from firmstress.workers import run_tasks

_VARIANTS = {
    "underwriting_logit": [Variant(name, UnderwritingLogit, of) for name, of in LOGIT_SETS.items()],
    "underwriting_boost": [Variant(name, UnderwritingBoost, of) for name, of in BOOST_SETS.items()],
}
_SELECTED = "logit_selected"
_TEST_YEARS = {"quick": 3, "full": 5}
_QUICK_ROWS = 100_000

_TRIED = {"variant": TEXT, "year": INTEGER}
COLUMNS = {
    "last_test_year": INTEGER,  # Of every table but the AUCs.
    "auc": rows_of(
        **_TRIED,
        **dict.fromkeys(["training_rows", "firms", "defaults"], INTEGER),
        features=TEXT,
        auc=NUMBER,
        reason=TEXT,
    ),
    "selection": rows_of(
        feature=TEXT,
        factor=TEXT,
        univariate_auc=NUMBER,
        rank_in_factor=INTEGER,
        vif=NUMBER,
        is_selected=FLAG,
        is_published=FLAG,
    ),
    "comparison": rows_of(
        **_TRIED,
        **dict.fromkeys(["auc_difference", "low", "high"], NUMBER),
        **dict.fromkeys(["t_test_p_value", "wilcoxon_p_value"], NUMBER),
        other_variant=TEXT,
        draws=INTEGER,
    ),
    "calibration": rows_of(
        **_TRIED,
        **dict.fromkeys(["bucket", "firm_years", "test_firms"], INTEGER),
        **dict.fromkeys(["min_score", "max_score", "midpoint", "a", "b", "c"], NUMBER),
        **dict.fromkeys(["default_rate", "curve_pd", "test_default_rate", "test_mean_pd"], NUMBER),
    ),
    "effect": rows_of(
        **_TRIED,
        **dict.fromkeys(["value", "pd", "marginal_effect", "std_error"], NUMBER),
        feature=TEXT,
        point=TEXT,
    ),
}
_NOT_TRIED = dict.fromkeys(["features", "training_rows", "firms", "defaults", "auc"])


def replicate_underwriting(study: Study, fitted: Collection[str]) -> pa.Table:
    """One row that holds the tables, or none unless an underwriting model is fitted."""
    variants = [variant for model in _VARIANTS if model in fitted for variant in _VARIANTS[model]]
    with threadpool_limits(1):  # Sums in BLAS would otherwise depend on the number of cores.
        records = [dict.fromkeys(COLUMNS) | _frames(study, variants)] if variants else []
    return from_records(records, **COLUMNS)


def _frames(study: Study, variants: list[Variant]) -> dict[str, Any]:
    """The AUCs of each test year, and the other tables from the last."""
    rows, settings = with_window_label(study.rows), study.settings
    labelled = _capped(Training(rows, study.features, settings, int(rows["year"].max())))
    folds, reasons = latest_folds(labelled, _TEST_YEARS[settings.effort])
    aucs: list[dict[str, object]] = [
        {"variant": variant.name, "year": year, "reason": reason, **_NOT_TRIED}
        for year, reason in reasons.items()
        for variant in variants
    ]
    if not folds:
        return {"auc": pd.DataFrame(aucs)}

    last = folds[0]
    frames: dict[str, Any] = {"last_test_year": last.year}
    tasks = [(variant, position) for position in range(len(folds)) for variant in variants]
    try:
        frames["selection"] = select_features(last.training)
        tasks.append((_selected_variant(frames["selection"]), 0))
    except CannotFitError as error:
        aucs.append({"variant": _SELECTED, "year": last.year, "reason": str(error), **_NOT_TRIED})

    trials = {}
    outcomes = run_tasks(_try, folds, tasks, settings)
    for (variant, position), outcome in zip(tasks, outcomes, strict=True):
        result = (
            outcome.summary() | {"reason": None}
            if isinstance(outcome, Trial)
            else _NOT_TRIED | {"reason": outcome}
        )
        aucs.append({"variant": variant.name, "year": folds[position].year, **result})
        if position == 0 and isinstance(outcome, Trial):
            trials[variant.name] = outcome
    return frames | {"auc": pd.DataFrame(aucs)} | (_details(trials, last) if trials else {})


def _capped(labelled: Training) -> Training:
    if labelled.settings.effort == "full":
        return labelled
    random = random_stream(labelled.settings.seed, "underwriting rows")
    return labelled.subset(random.permutation(len(labelled.rows)) < _QUICK_ROWS)


def _selected_variant(selection: pd.DataFrame) -> Variant:
    """The earlier test years helped to choose its features, so only the last can judge it."""
    features = tuple(selection.loc[selection["is_selected"], "feature"])
    if not features:
        raise CannotFitError("no feature ranks the firms better than chance")
    return Variant(_SELECTED, UnderwritingLogit, features)


def _try(folds: list[Fold], task: tuple[Variant, int]) -> Trial | str:
    variant, position = task
    try:
        return Trial.of(variant, folds[position])
    except CannotFitError as error:
        return str(error)


def _details(trials: dict[str, Trial], fold: Fold) -> dict[str, pd.DataFrame]:
    def stacked(table: Callable[[Trial], pd.DataFrame]) -> pd.DataFrame:
        return pd.concat(table(trial).assign(variant=name) for name, trial in trials.items())

    scores = pd.DataFrame({name: trial.test_scores for name, trial in trials.items()})
    frames = {
        "comparison": compare_variants(scores, fold.is_default, fold.training.settings),
        "calibration": stacked(Trial.calibration),
        "effect": stacked(Trial.effects),
    }
    return {name: frame.assign(year=fold.year) for name, frame in frames.items()}
