"""The paper's protocol: a random split, whose fitted models are also the ones that are stressed."""

import pandas as pd
import pyarrow as pa

from firmstress.arrays import to_arrow
from firmstress.default_models.calibrated import PREDICTION_COLUMNS, STORED_COLUMNS, load_models
from firmstress.default_models.catalogue import Entry, chosen_entries
from firmstress.default_models.interface import Hyperparameters
from firmstress.errors import CannotFitError
from firmstress.validation.study import Study, selected_points
from firmstress.workers import resumable, run_tasks


def fit_models(study: Study, models: pd.DataFrame, grid_scores: pd.DataFrame) -> pa.Table:
    """One row for each chosen model: its parameters, or why it has none."""
    points = selected_points(grid_scores)
    tasks = [
        (entry, points.get((study.holdout, entry.model)))
        for entry in chosen_entries(models, study.settings)
    ]
    fits = run_tasks(_fit_one, study, tasks, study.settings)
    return pa.concat_tables([to_arrow([], **STORED_COLUMNS), *fits])


def predict_test_rows(study: Study, stored: pd.DataFrame) -> pa.Table:
    test = study.test_rows(study.holdout)
    predictions = (
        model.predict(test).assign(model=name)
        for name, model in load_models(stored).items()
        if len(test)
    )
    return to_arrow(predictions, **PREDICTION_COLUMNS)


@resumable("fits")
def _fit_one(study: Study, task: tuple[Entry, Hyperparameters | None]) -> pa.Table:
    row = {"model": task[0].model, "implementation": task[0].implementation}
    try:
        row |= study.development(study.holdout).develop(*task).to_row()
    except CannotFitError as error:
        row["reason"] = str(error)
    return to_arrow([pd.DataFrame([row], columns=list(STORED_COLUMNS))], **STORED_COLUMNS)
