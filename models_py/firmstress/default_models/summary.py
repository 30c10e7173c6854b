"""What is published about each stored model, as typed rows."""

from typing import Any

import pandas as pd
import pyarrow as pa
from pydantic import BaseModel
from pydantic_core import to_json

from firmstress.arrays import FLAG, INTEGER, NUMBER, TEXT, from_records, rows_of
from firmstress.default_models.interface import Hyperparameters
from firmstress.fitting.calibration import Calibration
from firmstress.fitting.logistic import Term

_COLUMNS = {
    "model": TEXT,
    "hyperparameters": TEXT,
    "training_rows": INTEGER,
    "training_defaults": INTEGER,
    "is_score_a_probability": FLAG,
    "threshold_curve": rows_of(**dict.fromkeys(["threshold", "precision", "recall", "f2"], NUMBER)),
    "coefficients": rows_of(term=TEXT, estimate=NUMBER, std_error=NUMBER),
}


class _Record(BaseModel):
    """How a model was fitted, as `Development` stores it."""

    hyperparameters: Hyperparameters
    training_rows: int
    training_defaults: int
    threshold_curve: list[dict[str, float]]
    coefficients: list[Term] = []


def summarise_models(stored: pd.DataFrame) -> pa.Table:
    return from_records(
        map(_summary, stored.dropna(subset="record").to_dict("records")), **_COLUMNS
    )


def _summary(row: dict[Any, Any]) -> dict[str, Any]:
    record = _Record.model_validate_json(row["record"])
    calibration = Calibration.model_validate_json(row["calibration"])
    return {
        "model": row["model"],
        "hyperparameters": to_json(record.hyperparameters).decode(),
        "training_rows": record.training_rows,
        "training_defaults": record.training_defaults,
        "is_score_a_probability": calibration.is_probability,
        "threshold_curve": pd.DataFrame(record.threshold_curve),
        "coefficients": pd.DataFrame(term.model_dump() for term in record.coefficients),
    }
