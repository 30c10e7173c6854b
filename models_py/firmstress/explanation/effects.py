"""What each input does to a model's PD, on average over the held-out rows."""

import numpy as np
import pandas as pd
import pyarrow as pa
from pandas.api.types import is_float_dtype
from scipy.special import expit

from firmstress.arrays import NUMBER, TEXT, to_arrow
from firmstress.default_models.calibrated import CalibratedModel, load_models
from firmstress.explanation.contributions import contributions, typical_firm
from firmstress.validation.study import Study
from firmstress.workers import run_tasks

_SAMPLE_ROWS = {"quick": 300, "full": 3000}
_COLUMNS = {"model": TEXT, "feature": TEXT} | dict.fromkeys(
    ["importance", "step", "pd_change"], NUMBER
)


def feature_effects(study: Study, stored: pd.DataFrame) -> pa.Table:
    test, settings = study.test_rows(study.holdout), study.settings
    sample = test.sample(min(len(test), _SAMPLE_ROWS[settings.effort]), random_state=settings.seed)
    models = list(load_models(stored).items()) if len(sample) else []
    return to_arrow(run_tasks(_effects, sample, models, settings), **_COLUMNS)


def average_changes(model: CalibratedModel, rows: pd.DataFrame) -> pd.DataFrame:
    """The mean change in PD as a ratio rises by its interquartile range, or a default appears.

    A finite step, centred on each firm's own value, because a tree's derivative is zero.
    """
    rows, steps, variants = rows[model.model.inputs], {}, []
    for name, column in rows.items():
        if name == "was_in_default":
            step, ends = 1.0, (False, True)
        elif is_float_dtype(column):
            step = (column.quantile(0.75) - column.quantile(0.25)) or column.std()
            ends = (column - step / 2, column + step / 2)
        else:
            continue
        if step > 0:
            steps[name] = step
            variants += [rows.assign(**{name: end}) for end in ends]
    if not steps:
        return pd.DataFrame(columns=["step", "pd_change"], dtype=float)
    means = expit(model.log_odds(pd.concat(variants))).reshape(-1, 2, len(rows)).mean(axis=2)
    return pd.DataFrame({"step": steps}).assign(pd_change=np.diff(means).ravel())


def _effects(rows: pd.DataFrame, named_model: tuple[str, CalibratedModel]) -> pd.DataFrame:
    name, model = named_model
    importance = contributions(model, rows, typical_firm(rows, model.model.inputs)).abs().mean()
    effects = importance.to_frame("importance").join(average_changes(model, rows))
    return effects.assign(model=name, feature=effects.index)
