"""The papers' tables with each row's results as one JSON document, in a column `record`."""

import json
from collections.abc import Collection
from dataclasses import replace
from typing import Any

import pandas as pd
import pyarrow as pa
from pydantic_core import to_json

from firmstress.arrays import TEXT, to_arrow
from firmstress.released.aggregates import BIN_COUNTS, default_rates, pd_bins
from firmstress.replications import bottom_up
from firmstress.replications.duration import replicate_duration
from firmstress.replications.scorecard.tables import replicate_scorecards, scorecard_scores
from firmstress.replications.underwriting.tables import replicate_underwriting
from firmstress.settings import Settings
from firmstress.underwriting.label import with_window_label
from firmstress.validation.study import Study


def duration_tables(spells: pd.DataFrame, catalogue: pd.DataFrame, settings: Settings) -> pa.Table:
    rows = []
    for record in replicate_duration(spells, catalogue, settings).to_pylist():
        row = {name: record.pop(name) for name in ("specification", "reason")}
        results = {} if row["reason"] else _given(record) | {"notes": record["notes"]}
        rows.append(row | {"record": _document(results)})
    return to_arrow([pd.DataFrame(rows)], specification=TEXT, reason=TEXT, record=TEXT)


def paper_tables(study: Study, fitted: Collection[str], size_classes: pd.DataFrame) -> pa.Table:
    records = replicate_underwriting(study, fitted).to_pylist()
    for record in records:
        if (year := record.pop("last_test_year")) is not None:
            rows = with_window_label(study.rows)
            rates = default_rates(rows, rows[rows["window_closing_year"] < year], size_classes)
            record["default_rate"] = rates.to_dict("records")
    return _documents(records)


def scorecard_tables(study: Study, stored: pd.DataFrame) -> pa.Table:
    """With no catalogue to say how a model was calibrated, its count of rows has to tell."""
    whole = len(study.development(study.holdout).whole.rows)
    sizes = [json.loads(record).get("training_rows") for record in stored["record"].fillna("{}")]
    calibrations = ["cross_fitted" if size == whole else "split" for size in sizes]
    models = stored[["model"]].assign(calibration=calibrations)
    records = replicate_scorecards(study, stored, models).to_pylist()
    scores = scorecard_scores(study, stored, models).to_pandas()
    for record in records:
        name = record.pop("subject")
        if len(rows := scores[scores["model"] == name]):
            training, test = rows[rows["is_training"]], rows[~rows["is_training"]]
            bins = pd.concat(pd_bins(training, test, count) for count in BIN_COUNTS)
            record["pd_bins"] = bins.assign(model=name).to_dict("records")
    return _documents(records)


def fit_bottom_up(
    study: Study, features: pd.DataFrame, history: pd.DataFrame, stored: pd.DataFrame
) -> pa.Table:
    """Unconstrained, as the constrained drivers are columns that such a `history` lacks."""
    settings = study.settings.model_copy(update={"macro_response": "unconstrained"})
    return bottom_up.fit_bottom_up(replace(study, settings=settings), features, history, stored)


def _given(record: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in record.items() if value is not None}


def _document(record: dict[str, Any]) -> str:
    return to_json(record, inf_nan_mode="null").decode()


def _documents(records: list[dict[str, Any]]) -> pa.Table:
    documents = [_document(_given(record)) for record in records]
    return to_arrow([pd.DataFrame({"record": documents})], record=TEXT)
