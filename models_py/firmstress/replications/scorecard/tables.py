"""What is published about the stored scorecards."""

import pandas as pd
import pyarrow as pa

from firmstress.arrays import FLAG, INTEGER, NUMBER, TEXT, floats, from_records, rows_of, to_arrow
from firmstress.default_models.calibrated import CalibratedModel, load_models
from firmstress.default_models.catalogue import model_class
from firmstress.default_models.woe import WoeLogit
from firmstress.fitting.training import Training
from firmstress.replications.scorecard.comparison import Comparison, compare
from firmstress.scorecard.bootstrap import coefficient_intervals
from firmstress.scorecard.export import scoring_sql
from firmstress.scorecard.method import METHODS, subsample
from firmstress.scorecard.points import bin_table
from firmstress.validation.study import Study
from firmstress.workers import run_tasks

_WEIGHT_COLUMNS = {
    "model": TEXT,
    "firm_id": TEXT,
    "year": INTEGER,
    "transition_variable": TEXT,
    "transition_value": NUMBER,
    "regime_2_weight": NUMBER,
}
_SCORE_COLUMNS = {
    **dict.fromkeys(["model", "firm_id"], TEXT),
    **dict.fromkeys(["score", "pd"], NUMBER),
    **dict.fromkeys(["is_training", "is_default"], FLAG),
    "year": INTEGER,
}
COLUMNS = {
    "subject": TEXT,  # The model or the method.
    "bins": rows_of(
        **dict.fromkeys(["model", "feature", "kind"], TEXT),
        **dict.fromkeys(
            ["bin", "firm_years", "defaults", "sample_defaults", "sample_sound"], INTEGER
        ),
        **dict.fromkeys(["lower_bound", "upper_bound", "woe", "information_value"], NUMBER),
        **dict.fromkeys(["points", "regime_2_points"], NUMBER),
    ),
    "coefficients": rows_of(
        **dict.fromkeys(["model", "term"], TEXT),
        **dict.fromkeys(["regime", "draws"], INTEGER),
        **dict.fromkeys(["estimate", "low", "high", "p_value"], NUMBER),
    ),
    "queries": rows_of(model=TEXT, scoring_sql=TEXT),
    "rankings": rows_of(
        **dict.fromkeys(["method", "feature"], TEXT),
        **dict.fromkeys(["draw", "rank", "bins"], INTEGER),
        information_value=NUMBER,
    ),
    "curves": rows_of(
        **dict.fromkeys(["method", "model", "added_feature"], TEXT),
        **dict.fromkeys(["validation_auc", "test_auc"], NUMBER),
        variables=INTEGER,
        is_selected=FLAG,
    ),
    "signed_ranks": rows_of(
        **dict.fromkeys(["pairs", "transition_wins"], INTEGER),
        **dict.fromkeys(["mean_auc_gain", "statistic", "p_value"], NUMBER),
        method=TEXT,
    ),
    "transitions": rows_of(
        **dict.fromkeys(["method", "feature"], TEXT),
        **dict.fromkeys(["validation_auc", "smoothness", "threshold"], NUMBER),
        is_selected=FLAG,
    ),
}


def replicate_scorecards(study: Study, stored: pd.DataFrame, models: pd.DataFrame) -> pa.Table:
    """A row of tables for each scorecard, and one for each method. `models` is the catalogue."""
    records, scorecards = [], _scorecards(stored)
    for name, (model, fitted) in scorecards.items():
        training, test = _training(study, models, name), study.test_rows(study.holdout)
        tables = _model_tables(model, fitted, training)
        records.append({key: rows.assign(model=name) for key, rows in tables.items()})
    if scorecards:
        has_regimes = any(model.has_regimes for model, _ in scorecards.values())
        shared = Comparison(training, test, has_regimes)
        for compared in run_tasks(compare, shared, list(METHODS), study.settings):
            records.append({key: pd.DataFrame(rows) for key, rows in compared.items()})
    named = zip([*scorecards, *METHODS], records, strict=False)
    return from_records(
        (dict.fromkeys(COLUMNS) | record | {"subject": name} for name, record in named), **COLUMNS
    )


def scorecard_scores(study: Study, stored: pd.DataFrame, models: pd.DataFrame) -> pa.Table:
    """Each scorecard's scores of the rows that it was fitted on, and of those held out."""
    scores = (
        fitted.predict(rows).assign(model=name, is_training=is_training)
        for name, (_, fitted) in _scorecards(stored).items()
        for is_training, rows in (
            (True, _training(study, models, name).rows),
            (False, study.test_rows(study.holdout)),
        )
    )
    return to_arrow(scores, **_SCORE_COLUMNS)


def regime_weights(features: pd.DataFrame, stored: pd.DataFrame) -> pa.Table:
    rows = features.sort_values(["firm_id", "year"])
    weights = (
        rows[["firm_id", "year"]].assign(
            model=name,
            transition_variable=transition.variable.name,
            transition_value=floats(rows[transition.variable.name]),
            regime_2_weight=transition.weight(rows),
        )
        for name, (model, _) in _scorecards(stored).items()
        if (transition := model.card.transition)
    )
    return to_arrow(weights, **_WEIGHT_COLUMNS)


def _scorecards(stored: pd.DataFrame) -> dict[str, tuple[WoeLogit, CalibratedModel]]:
    is_scorecard = [issubclass(model_class(name), WoeLogit) for name in stored["implementation"]]
    return {
        name: (fitted.model, fitted)
        for name, fitted in load_models(stored.loc[is_scorecard]).items()
        if isinstance(fitted.model, WoeLogit)
    }


def _training(study: Study, models: pd.DataFrame, name: str) -> Training:
    calibration = models.set_index("model")["calibration"][name]
    return study.development(study.holdout).training(calibration)


def _model_tables(
    model: WoeLogit, fitted: CalibratedModel, training: Training
) -> dict[str, pd.DataFrame]:
    method = METHODS[model.method]
    sample = subsample(training, method.sound_per_default)
    return {
        "bins": bin_table(model.card, fitted.calibration, training.rows),
        "coefficients": coefficient_intervals(model.card, sample, method, training.settings),
        "queries": pd.DataFrame({"scoring_sql": [scoring_sql(model.card, fitted.calibration)]}),
    }
