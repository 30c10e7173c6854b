"""Split a firm's log-odds of default among the model's inputs."""

import numpy as np
import pandas as pd
from pandas.api.types import is_float_dtype

from firmstress.default_models.calibrated import CalibratedModel

_CELLS_AT_A_TIME = 100_000


def typical_firm(rows: pd.DataFrame, inputs: list[str]) -> pd.DataFrame:
    """One row with the median of each number, and the commonest of everything else."""
    typical = rows[inputs].head(1).reset_index(drop=True)
    for name, column in rows[inputs].items():
        if column.notna().any():
            typical.loc[0, name] = (
                column.median() if is_float_dtype(column) else column.mode().iat[0]
            )
    return typical


def contributions(
    model: CalibratedModel, rows: pd.DataFrame, typical: pd.DataFrame
) -> pd.DataFrame:
    """A column for each input. A row adds up to the firm's log-odds, less a common constant."""
    exact = model.model.contributions(rows)
    if exact is not None:
        return exact * model.calibration.slope
    size = max(1, _CELLS_AT_A_TIME // typical.shape[1])
    parts = [
        _walk(model, rows.iloc[start : start + size], typical)
        for start in range(0, len(rows), size)
    ]
    return pd.concat(parts, ignore_index=True)


def _walk(model: CalibratedModel, rows: pd.DataFrame, typical: pd.DataFrame) -> pd.DataFrame:
    """Turn the typical firm into each firm one input at a time, in one order and in its reverse.

    Their mean is the Shapley value when inputs interact at most in pairs, as in the logits.
    """
    inputs, count = list(typical.columns), len(rows)
    both = pd.concat([rows[inputs], typical], ignore_index=True)
    steps = np.arange(len(inputs) + 1)[:, None]

    def changes(order: list[str]) -> pd.DataFrame:
        stages = {
            name: both[name].array.take(np.where(steps > position, np.arange(count), count).ravel())
            for position, name in enumerate(order)
        }
        log_odds = model.log_odds(pd.DataFrame(stages)).reshape(len(steps), count)
        return pd.DataFrame(np.diff(log_odds, axis=0).T, columns=order)[inputs]

    return (changes(inputs) + changes(inputs[::-1])) / 2
