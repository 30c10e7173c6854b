"""What is published about the stored scorecards."""

import json

import pandas as pd
import pyarrow as pa
from pydantic_core import to_json

from firmstress.arrays import INTEGER, NUMBER, TEXT, floats, to_arrow
from firmstress.default_models.calibrated import CalibratedModel, load_models
from firmstress.default_models.catalogue import model_class
from firmstress.default_models.interface import Tables, Training
from firmstress.default_models.woe import WoeLogit
from firmstress.scorecard.bootstrap import coefficient_intervals
from firmstress.scorecard.comparison import Comparison, compare
from firmstress.scorecard.export import scoring_sql
from firmstress.scorecard.method import METHODS, subsample
from firmstress.scorecard.pd_bins import BIN_COUNTS, pd_bins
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


def scorecard_tables(study: Study, stored: pd.DataFrame) -> pa.Table:
    """Small tables as JSON: a row for each scorecard, and one for each method."""
    records, scorecards = [], _scorecards(stored)
    for name, (model, fitted) in scorecards.items():
        training, test = _training(study, stored, name), study.test_rows(study.holdout)
        tables = _model_tables(model, fitted, training, test)
        records.append({key: [row | {"model": name} for row in tables[key]] for key in tables})
    if scorecards:
        has_regimes = any(model.has_regimes for model, _ in scorecards.values())
        shared = Comparison(training, test, has_regimes)
        records += run_tasks(compare, shared, list(METHODS), study.settings)
    documents = [to_json(record, inf_nan_mode="null").decode() for record in records]
    return to_arrow([pd.DataFrame({"record": documents})], record=TEXT)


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


def _training(study: Study, stored: pd.DataFrame, name: str) -> Training:
    """The rows that the stored model was fitted on, which depend on how it was calibrated."""
    development = study.development(study.holdout)
    size = json.loads(stored.set_index("model").at[name, "record"])["training_rows"]
    return development.whole if size == len(development.whole.rows) else development.split[0]


def _model_tables(
    model: WoeLogit, fitted: CalibratedModel, training: Training, test: pd.DataFrame
) -> Tables:
    method = METHODS[model.method]
    sample = subsample(training, method.sound_per_default)
    predictions = fitted.predict(training.rows), fitted.predict(test)
    frames = {
        "bins": bin_table(model.card, fitted.calibration, training.rows),
        "coefficients": coefficient_intervals(model.card, sample, method, training.settings),
        "pd_bins": pd.concat(pd_bins(*predictions, count) for count in BIN_COUNTS),
        "queries": pd.DataFrame({"scoring_sql": [scoring_sql(model.card, fitted.calibration)]}),
    }
    return {name: frame.to_dict("records") for name, frame in frames.items()}
