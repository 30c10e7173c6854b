"""The paper's protocol: a random split, whose fitted models are also the ones that are stressed."""

from typing import Any

import pandas as pd
import pyarrow as pa

from firmstress.arrays import FLAG, INTEGER, NUMBER, TEXT, to_arrow
from firmstress.default_models.calibrated import STORED_COLUMNS, load_models
from firmstress.default_models.catalogue import Entry, chosen_entries
from firmstress.errors import CannotFitError
from firmstress.randomness import random_stream
from firmstress.settings import Settings
from firmstress.validation.development import Development
from firmstress.validation.splits import stratified_ranks
from firmstress.workers import run_tasks

PREDICTION_COLUMNS = {
    "model": TEXT,
    "firm_id": TEXT,
    "year": INTEGER,
    "score": NUMBER,
    "pd": NUMBER,
    "is_at_risk": FLAG,
}


def split_off_test(rows: pd.DataFrame, settings: Settings) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Development rows and test rows, from the years up to the base year."""
    rows = rows[~rows["is_after_base_year"]].sort_values(["firm_id", "year"], ignore_index=True)
    random = random_stream(settings.seed, "test")
    is_test = stratified_ranks(rows["is_default"].to_numpy(bool), random) < settings.test_share
    return rows[~is_test], rows[is_test]


def fit_models(
    rows: pd.DataFrame, models: pd.DataFrame, features: pd.DataFrame, settings: Settings
) -> pa.Table:
    """One row for each chosen model: its parameters, or why it has none."""
    development = Development(split_off_test(rows, settings)[0], features, settings)
    fits = run_tasks(_fit_one, development, chosen_entries(models, settings), settings)
    return to_arrow([pd.DataFrame(fits, columns=list(STORED_COLUMNS))], **STORED_COLUMNS)


def predict_test_rows(rows: pd.DataFrame, stored: pd.DataFrame, settings: Settings) -> pa.Table:
    test = split_off_test(rows, settings)[1]
    predictions = (
        model.predict(test).assign(model=name)
        for name, model in load_models(stored).items()
        if len(test)
    )
    return to_arrow(predictions, **PREDICTION_COLUMNS)


def _fit_one(development: Development, entry: Entry) -> dict[str, Any]:
    row = {"model": entry.model, "implementation": entry.implementation}
    try:
        fitted = development.develop(entry)
    except CannotFitError as error:
        return row | {"reason": str(error)}
    labels = development.split[0].is_default
    return row | fitted.to_row() | {"training_rows": len(labels), "training_defaults": labels.sum()}
