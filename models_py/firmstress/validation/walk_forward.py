"""Predict each of the last years with a model that was tuned and calibrated on earlier ones."""

import pandas as pd
import pyarrow as pa

from firmstress.arrays import TEXT, to_arrow
from firmstress.default_models.calibrated import PREDICTION_COLUMNS
from firmstress.default_models.catalogue import Entry, chosen_entries
from firmstress.default_models.interface import Hyperparameters
from firmstress.errors import CannotFitError
from firmstress.validation._windows import fitted_windows
from firmstress.validation.study import Study, Window, selected_points
from firmstress.workers import resumable, run_tasks

_COLUMNS = PREDICTION_COLUMNS | {"reason": TEXT}


def walk_forward(study: Study, models: pd.DataFrame, grid_scores: pd.DataFrame) -> pa.Table:
    """Predictions, and one row with a reason for each model and year that has none."""
    points = selected_points(grid_scores)
    tasks = [
        (window, entry, points.get((window, entry.model)))
        for window in fitted_windows(study)
        for entry in chosen_entries(models, study.settings)
    ]
    tables = run_tasks(_predict_year, study, tasks, study.settings)
    return pa.concat_tables([to_arrow([], **_COLUMNS), *tables])


@resumable("walk-forward fits")
def _predict_year(study: Study, task: tuple[Window, Entry, Hyperparameters | None]) -> pa.Table:
    window, entry, point = task
    try:
        model = study.development(window).develop(entry, point)
        rows = model.predict(study.test_rows(window)).assign(reason=None)
    except CannotFitError as error:
        failure = {"year": window.last_training_year + 1, "reason": str(error)}
        rows = pd.DataFrame([dict.fromkeys(_COLUMNS) | failure])
    return to_arrow([rows.assign(model=entry.model)], **_COLUMNS)
