"""What a user's own default model is held to, before its scores are trusted."""

import numpy as np
import pandas as pd

from firmstress.default_models.interface import DefaultModel
from firmstress.errors import OwnModelError

_ROWS_TRIED = 2000
_OUTCOMES = {
    "is_default",
    "is_default_in_window",
    "window_closing_year",
    "years_followed",
    "ending",
}


def require_sound(model: DefaultModel, rows: pd.DataFrame) -> None:
    """Each of these faults would otherwise give wrong PDs, or fail far from its cause."""
    if fault := _fault(model, rows.iloc[:: -(-len(rows) // _ROWS_TRIED)]):
        kind = type(model)
        raise OwnModelError(f"{kind.__module__.replace('.', '/')}.py: {kind.__name__} {fault}.")


def _fault(model: DefaultModel, rows: pd.DataFrame) -> str | None:
    if unknown := sorted(set(model.inputs) - set(rows)):
        return f"lists inputs that are not features: {', '.join(unknown)}"
    if outcomes := sorted(set(model.inputs) & _OUTCOMES):
        return f"reads {', '.join(outcomes)}, which is not known beforehand"
    scores = model.score(rows)
    if not isinstance(scores, np.ndarray) or scores.shape != (len(rows),):
        return "must give a NumPy array with one score for each row"
    unknown_firm = rows.head(1).assign(
        **{name: np.nan for name in model.inputs if rows[name].dtype == float}
    )
    if not (np.isfinite(scores).all() and np.isfinite(model.score(unknown_firm)).all()):
        return "gives scores that are not finite. Fill in missing ratios before scoring"
    try:
        given = rows[model.inputs]
        model.score(given)
    except (KeyError, AttributeError) as error:
        return f"reads a column that its `inputs` does not list ({error})"
    if not np.allclose(model.score(given.iloc[::3]), scores[::3], rtol=1e-6):
        return "gives a score that depends on the other rows, or on chance"
    try:
        stored = type(model).model_validate_json(model.model_dump_json())
        is_same = np.allclose(stored.score(given), scores, rtol=1e-6)
    except (ValueError, AttributeError, TypeError):
        is_same = False
    if not is_same:
        return "does not score the same once stored as JSON. Keep all that it learns in its fields"
    return None
