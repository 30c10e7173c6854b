"""The duration paper's tables and graphs, from the spells."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from firmstress.arrays import INTEGER, NUMBER, TEXT, Floats, floats, from_records, rows_of
from firmstress.duration.covariates import DUMMIES, Covariates
from firmstress.duration.curves import kaplan_meier, smoothed_hazard
from firmstress.duration.diagnostics import concordance, schoenfeld_tests
from firmstress.duration.regression import CoxFit, fit_cox
from firmstress.duration.risk_sets import RiskSets
from firmstress.errors import CannotFitError
from firmstress.settings import Settings
from firmstress.workers import run_tasks

_HALF_WIDTH_QUARTERS = 8
_INTERVAL = ["start_quarter", "stop_quarter", "is_default"]
COLUMNS = {
    **dict.fromkeys(["specification", "reason", "notes"], TEXT),
    **dict.fromkeys(["log_likelihood", "likelihood_ratio", "p_value", "concordance"], NUMBER),
    "degrees_of_freedom": INTEGER,
    "coefficients": rows_of(
        term=TEXT,
        **dict.fromkeys(["estimate", "std_error", "p_value", "mean", "std", "min", "max"], NUMBER),
        **dict.fromkeys(["hazard_ratio", "hazard_ratio_low", "hazard_ratio_high"], NUMBER),
    ),
    "tests": rows_of(
        method=TEXT,
        term=TEXT,
        degrees_of_freedom=INTEGER,
        **dict.fromkeys(["rho", "chi_square", "p_value"], NUMBER),
    ),
    "curves": rows_of(
        breakdown=TEXT,
        segment=TEXT,
        **dict.fromkeys(["quarter", "at_risk", "defaults"], INTEGER),
        **dict.fromkeys(["survival", "survival_low", "survival_high"], NUMBER),
        **dict.fromkeys(["smoothed_hazard", "cox_hazard"], NUMBER),
    ),
}


def replicate_duration(
    spells: pd.DataFrame, catalogue: pd.DataFrame, settings: Settings
) -> pa.Table:
    """A row for each specification, with its tables or the reason why it has none."""
    spells = spells.sort_values(["firm_id", "start_quarter"], ignore_index=True)
    specifications = ["fixed", "time_varying"] if len(spells) else []
    rows = run_tasks(_analyse, (spells, catalogue, settings), specifications, settings)
    return from_records(rows, **COLUMNS)


def _analyse(shared: tuple[pd.DataFrame, pd.DataFrame, Settings], name: str) -> dict[str, Any]:
    try:
        return _record(*shared, is_fixed=name == "fixed") | {"specification": name, "reason": None}
    except CannotFitError as error:
        return dict.fromkeys(COLUMNS) | {"specification": name, "reason": str(error)}


def _record(
    spells: pd.DataFrame, catalogue: pd.DataFrame, settings: Settings, is_fixed: bool
) -> dict[str, Any]:
    is_first = ~spells["firm_id"].duplicated()
    statements = spells[is_first] if is_fixed else spells
    covariates = Covariates.learn(statements, catalogue, settings.clip_share)
    values = pd.DataFrame(covariates.matrix(statements), columns=covariates.names)
    position = is_first.cumsum().to_numpy() - 1 if is_fixed else np.arange(len(spells))

    sets = _risk_sets(spells)
    fit = fit_cox(sets, floats(values)[position], covariates.names, settings.cox_ties)
    values = values[fit.names]
    # Added up row by row, so that firms with the same covariates tie exactly.
    index = ((values - values.mean()) * fit.estimate).sum(axis=1).to_numpy()[position]
    summary = values.agg(["mean", "std", "min", "max"]).T
    record = fit.likelihood_ratio_test() | {
        "concordance": concordance(sets, index),
        "notes": "; ".join(covariates.ratios.notes + fit.notes) or None,
        "coefficients": fit.coefficients().join(summary, on="term"),
        "tests": schoenfeld_tests(fit),
    }
    if not is_fixed:
        return record | {"curves": None}
    groups = _groups(statements, values, fit)
    curves = pd.concat(_curves(spells, groups.iloc[position], index))
    return record | {"curves": curves}


def _risk_sets(spells: pd.DataFrame, times: Floats | None = None) -> RiskSets:
    start, stop, is_default = floats(spells[_INTERVAL]).T
    return RiskSets(start, stop, is_default == 1, times)


def _groups(statements: pd.DataFrame, values: pd.DataFrame, fit: CoxFit) -> pd.DataFrame:
    """Each firm's segment in each breakdown, and the index at which the paper draws its curve."""
    groups = {
        ("all", "segment"): "all",
        ("all", "index"): 0.0,
        ("sector", "segment"): statements["sector"].to_numpy(),
        ("sector", "index"): np.nan,
        ("size_class", "segment"): statements["size_class"].to_numpy(),
        ("size_class", "index"): np.nan,
    }
    for name, estimate in zip(fit.names, fit.estimate, strict=True):
        if name in DUMMIES:
            groups[name, "segment"] = np.where(values[name] == 1, "yes", "no")
            groups[name, "index"] = estimate * floats(values[name] - values[name].mean())
    return pd.DataFrame(groups)


def _curves(spells: pd.DataFrame, groups: pd.DataFrame, index: Floats) -> Iterator[pd.DataFrame]:
    step = int(np.gcd.reduce(spells[["start_quarter", "stop_quarter"]].to_numpy(), axis=None))
    quarters = np.arange(step, spells["stop_quarter"].max() + 1, step)
    times = quarters.astype(float)
    baseline = smoothed_hazard(_risk_sets(spells, times), np.exp(index), _HALF_WIDTH_QUARTERS)
    for breakdown in groups.columns.unique(0):
        for segment, members in groups[breakdown].set_axis(spells.index).groupby("segment"):
            sets = _risk_sets(spells.loc[members.index, _INTERVAL], times)
            hazard = smoothed_hazard(sets, np.ones(len(members)), _HALF_WIDTH_QUARTERS)
            curve = kaplan_meier(sets).assign(
                breakdown=breakdown,
                segment=segment,
                quarter=quarters,
                smoothed_hazard=hazard / step,
                cox_hazard=baseline * np.exp(members["index"].iat[0]) / step,
            )
            yield curve[curve["at_risk"] > 0]
