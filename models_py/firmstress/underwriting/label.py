"""The rows whose label window was known at a given time."""

from dataclasses import replace

import pandas as pd

from firmstress.arrays import floats
from firmstress.errors import CannotFitError
from firmstress.fitting.features import require_both_classes
from firmstress.fitting.training import Training


def with_window_label(rows: pd.DataFrame) -> pd.DataFrame:
    """The rows whose window was observed, with its outcome as `is_default`."""
    observed = rows[rows["is_default_in_window"].notna()]
    return observed.assign(is_default=observed["is_default_in_window"].astype(bool))


def closed_windows(training: Training) -> Training:
    """A window reaches into a later year, so the latest rows' outcomes are not yet known."""
    has_closed = floats(training.rows["window_closing_year"]) <= training.last_year
    closed = replace(training, rows=with_window_label(training.rows[has_closed]))
    try:
        require_both_classes(closed.is_default)
    except CannotFitError as error:
        raise CannotFitError(
            f"of the label windows that closed by the end of {training.last_year}, {error}"
        ) from None
    return closed
