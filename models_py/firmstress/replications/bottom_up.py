"""The bottom-up model as of the base year, its accuracy, and each firm's term structure."""

import numpy as np
import pandas as pd
import pyarrow as pa

from firmstress.arrays import INTEGER, NUMBER, TEXT, floats, from_records, rows_of, to_arrow
from firmstress.bottom_up.dynamics import Dynamics
from firmstress.bottom_up.intensity import TermStructure
from firmstress.errors import CannotFitError
from firmstress.fitting.metrics import measure
from firmstress.fitting.training import Training
from firmstress.validation.study import Study, Window
from firmstress.workers import run_tasks

_SUMMARY_COLUMNS = {
    "reason": TEXT,
    "drivers": pa.list_(TEXT),
    "coefficients": rows_of(
        risk=TEXT, horizon=INTEGER, term=TEXT, estimate=NUMBER, std_error=NUMBER
    ),
}


def fit_bottom_up(
    study: Study, features: pd.DataFrame, history: pd.DataFrame, stored: pd.DataFrame
) -> pa.Table:
    """`stored` and the result have one row when `forward_intensity` was fitted, or else none.

    A `term_structure` in `stored` is kept, and only the firms' dynamics are learned again.
    """
    rows = []
    for earlier in stored.head(1).to_dict("records"):
        base_year = study.holdout.last_training_year
        known = study.rows[study.rows["year"] <= base_year]
        features = features[features["year"] <= base_year + 1].sort_values(["firm_id", "year"])
        row, is_constrained = {}, study.settings.macro_response == "constrained"
        try:
            if "term_structure" not in earlier:
                training = Training(known, study.features, study.settings, base_year)
                structure = TermStructure.fit(training)
            elif pd.isna(earlier["term_structure"]):
                raise CannotFitError(earlier["reason"])
            else:
                structure = TermStructure.model_validate_json(earlier["term_structure"])
            row["term_structure"] = structure.model_dump_json()
            row["dynamics"] = Dynamics.fit(
                structure, features, history, is_constrained
            ).model_dump_json()
        except CannotFitError as error:
            row["reason"] = str(error)
        rows.append(row)
    columns = dict.fromkeys(["term_structure", "dynamics", "reason"], TEXT)
    return to_arrow([pd.DataFrame(rows, columns=list(columns))], **columns)


def summarise_bottom_up(stored: pd.DataFrame) -> pa.Table:
    """The stored model as a typed row: what drives it, and each intensity's coefficients."""
    records = []
    for row in stored.to_dict("records"):
        record = dict.fromkeys(_SUMMARY_COLUMNS) | {"reason": row["reason"]}
        if pd.notna(row["dynamics"]):
            record["drivers"] = Dynamics.model_validate_json(row["dynamics"]).drivers
        if pd.notna(row["term_structure"]):
            structure = TermStructure.model_validate_json(row["term_structure"])
            record["coefficients"] = pd.DataFrame(
                {"risk": risk, "horizon": horizon} | term.model_dump()
                for risk, indices in (("default", structure.default), ("exit", structure.exit))
                for horizon, index in enumerate(indices, 1)
                for term in (index.terms if index else ())
            )
        records.append(record)
    return from_records(records, **_SUMMARY_COLUMNS)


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
