"""The hyperparameter search: F2 by cross-validation, inside each window's training rows."""

import json
from functools import lru_cache
from threading import Lock
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa

from firmstress.arrays import INTEGER, NUMBER, TEXT, Flags, Floats, to_arrow
from firmstress.default_models.catalogue import Entry, chosen_entries, model_class
from firmstress.errors import CannotFitError
from firmstress.fitting.metrics import f2_at
from firmstress.fitting.splits import stratified_ranks
from firmstress.fitting.training import Training
from firmstress.randomness import random_stream
from firmstress.validation._windows import fitted_windows
from firmstress.validation.study import Study, Window
from firmstress.workers import resumable, run_tasks

# A quick search scores two of the folds, on a sample of about this many rows or defaults.
_QUICK_FOLDS, _QUICK_ROWS, _QUICK_DEFAULTS = 2, 10_000, 300
_COLUMNS = {
    "model": TEXT,
    "validation": TEXT,
    "last_training_year": INTEGER,
    "position": INTEGER,
    "hyperparameters": TEXT,
    "fold": INTEGER,
    "f2": NUMBER,
}
_cutting = Lock()


class SearchTask(NamedTuple):
    window: Window
    fold: int
    entry: Entry
    first_position: int


def search_grids(study: Study, models: pd.DataFrame) -> pa.Table:
    tables = run_tasks(score_points, study, search_tasks(study, models), study.settings)
    return pa.concat_tables([to_arrow([], **_COLUMNS), *tables])


def search_tasks(study: Study, models: pd.DataFrame) -> list[SearchTask]:
    settings = study.settings
    batches = []
    for entry in chosen_entries(models, settings):
        kind = model_class(entry.implementation)
        if (points := len(kind.grid(settings))) > 1:
            batches += [(entry, first) for first in range(0, points, kind.points_per_task)]
    if not batches:
        return []
    return [
        SearchTask(window, fold, *batch)
        for window in [study.holdout, *fitted_windows(study)]
        for fold in range(_QUICK_FOLDS if settings.effort == "quick" else settings.cv_folds)
        for batch in batches
    ]


@resumable("search")
def score_points(study: Study, task: SearchTask) -> pa.Table:
    """F2 at a threshold of one half. It is NaN for a point that cannot be fitted."""
    kind = model_class(task.entry.implementation)
    points = kind.grid(study.settings)[task.first_position :][: kind.points_per_task]
    with _cutting:  # Or two threads would each cut the fold, and resample it.
        training, validation = fold_of(study, task.window, task.fold)
    is_default = validation["is_default"].to_numpy(bool)
    if not is_default.any():
        return to_arrow([], **_COLUMNS)
    try:
        f2 = [_f2(scores, is_default) for scores in kind.grid_scores(training, points, validation)]
    except CannotFitError:
        return to_arrow([], **_COLUMNS)
    scored = pd.DataFrame({"hyperparameters": map(json.dumps, points), "f2": f2}).assign(
        model=task.entry.model,
        position=task.first_position + np.arange(len(points)),
        fold=task.fold,
        **task.window._asdict(),
    )
    return to_arrow([scored], **_COLUMNS)


@lru_cache(maxsize=1)  # Tasks come fold by fold, and share its resampling.
def fold_of(study: Study, window: Window, fold: int) -> tuple[Training, pd.DataFrame]:
    """The fold is cut before any resampling, so no synthetic row is ever validated on."""
    training, settings = study.development(window).split[0], study.settings
    ranks = stratified_ranks(training.is_default, random_stream(settings.seed, "folds"))
    if settings.effort == "quick" and training.is_default.any():
        ranks /= min(1, max(_QUICK_ROWS / len(ranks), _QUICK_DEFAULTS / training.is_default.sum()))
    is_validation = np.floor(ranks * settings.cv_folds) == fold
    return training.subset((ranks < 1) & ~is_validation), training.subset(is_validation).rows


def _f2(scores: Floats, is_default: Flags) -> float:
    if np.isnan(scores).any():
        return np.nan
    return float(f2_at(np.array([0.5]), scores, is_default)["f2"].item())
