"""The term structure's walk-forward accuracy, and each firm's term structure."""

import numpy as np
import pandas as pd
import pyarrow as pa

from firmstress.arrays import INTEGER, NUMBER, TEXT, floats, to_arrow
from firmstress.bottom_up.intensity import TermStructure
from firmstress.errors import CannotFitError
from firmstress.validation.metrics import measure
from firmstress.validation.study import Study, Window
from firmstress.workers import run_tasks


def validate_horizons(study: Study, stored: pd.DataFrame) -> pa.Table:
    """For each walk-forward year and horizon, the cumulative PD against default by then."""
    windows = study.walk_forward if len(stored) else []
    columns = dict.fromkeys(["year", "horizon", "firms", "defaults"], INTEGER) | {
        "auc": NUMBER,
        "mean_pd": NUMBER,
    }
    years = run_tasks(_validate_year, study, windows, study.settings)
    return to_arrow([pd.DataFrame(records, columns=list(columns)) for records in years], **columns)


def firm_term_structures(firms: pd.DataFrame, stored: pd.DataFrame) -> pa.Table:
    return to_arrow(
        (
            frame
            for fit in stored["term_structure"].dropna()
            for frame in TermStructure.model_validate_json(fit).predict(firms)
        ),
        firm_id=TEXT,
        horizon=INTEGER,
        **dict.fromkeys(["forward_pd", "cumulative_pd", "cumulative_exit", "survival"], NUMBER),
    )


def _validate_year(study: Study, window: Window) -> list[dict[str, float]]:
    rows, year = study.test_rows(window), window.last_training_year + 1
    try:
        predictions = TermStructure.fit(study.development(window).whole).predict(rows)
    except CannotFitError:
        return []
    followed, records = floats(rows["years_followed"]), []
    # Beyond the last labelled year only the early defaults would be known, so stop there.
    for horizon, predicted in enumerate(predictions[: study.rows["year"].max() - year + 1], 1):
        has_ended = rows["ending"].notna().to_numpy() & (followed <= horizon)
        is_known = has_ended | (followed >= horizon)
        defaulted = (has_ended & (rows["ending"] == "default").to_numpy())[is_known]
        if is_known.any():
            counts = {
                "year": year,
                "horizon": horizon,
                "firms": len(defaulted),
                "defaults": np.sum(defaulted),
            }
            records.append(
                counts | measure(floats(predicted["cumulative_pd"])[is_known], defaulted)
            )
    return records
