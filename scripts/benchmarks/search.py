"""The paper's whole grid search, against the same search with the libraries as they come."""

import numpy as np
import pandas as pd

from benchmarks.methods import logit_3_design, smote_inputs
from benchmarks.workbench import Workbench, print_ratio, timed
from firmstress.default_models import boosting, forest
from firmstress.default_models.penalised_logit import Lasso, Ridge
from firmstress.validation.search import fold_of, score_points, search_tasks
from firmstress.workers import run_tasks
from firmstress_cli import project

_SAMPLED_FITS = {"lasso": 6, "ridge": 4, "xgboost": 3}
_SAMPLED_TREES = 8


def compare(bench: Workbench) -> None:
    study, folds = bench.study, bench.study.settings.cv_folds
    tasks = [
        task
        for task in search_tasks(study, pd.read_csv(project.SEEDS / "model_catalogue.csv"))
        if task.fold < bench.folds
    ]
    tasks.sort(
        key=lambda task: (task.fold, task.entry.model != "random_forest")
    )  # The longest first.
    fold_of.cache_clear()
    ours, tables = timed(lambda: run_tasks(score_points, study, tasks, study.settings))
    scores = pd.concat(table.to_pandas() for table in tables)["f2"]
    print(
        f"Ours scored {scores.count():,} of {len(scores):,} points "
        f"on {bench.folds} of {folds} folds in {ours:,.0f} s."
    )

    plain = _plain_fold(bench)
    for step, seconds in plain.items():
        print(f"  plain {step}: {seconds:,.0f} s a fold")
    remark = f"The plain time is scaled up from {_SAMPLED_FITS} fits and {_SAMPLED_TREES} trees."
    print_ratio(
        "Full search", ours * folds / bench.folds, "plain", folds * sum(plain.values()), remark
    )


def _plain_fold(bench: Workbench) -> dict[str, float]:
    training, _ = fold_of(bench.study, bench.study.holdout, 0)
    matrix, outcome = training.balanced.matrix, training.balanced.is_default
    seconds = {"SMOTE-NC": bench.peer("smote", **smote_inputs(training))["seconds"]}

    design = logit_3_design(training)[:, 1:].astype(np.float64)
    for model in (Lasso, Ridge):
        grid = model.penalties["full"]
        penalties = _spread(grid, _SAMPLED_FITS[model.kind])
        timing = bench.peer(
            "penalised",
            design=design,
            outcome=outcome,
            penalties=penalties,
            is_lasso=model is Lasso,
        )
        seconds[model.kind] = timing["seconds"] * len(grid) / len(penalties)

    trees = forest.TREES["full"] * len(forest.NODE_SIZES["full"])
    timing = bench.peer("forest", matrix=matrix, outcome=outcome, trees=_SAMPLED_TREES)
    seconds["forest"] = timing["seconds"] * trees / _SAMPLED_TREES

    points = boosting.PaperBoosting.grid(bench.study.settings)
    sample = [
        [point[name] for name in boosting.TABLE_4]
        for point in _spread(points, _SAMPLED_FITS["xgboost"])
    ]
    timing = bench.peer("boosting", matrix=matrix, outcome=outcome, points=sample)
    seconds["XGBoost"] = timing["seconds"] * len(points) / len(sample)
    return seconds


def _spread(grid: list, count: int) -> list:
    """The middle of each of `count` equal stretches of the grid."""
    return [grid[(2 * part + 1) * len(grid) // (2 * count)] for part in range(count)]
