"""Equations 10 and 11, by least squares with robust standard errors."""

from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy.stats import norm

from firmstress.arrays import INTEGER, TEXT, Floats, floats, to_arrow
from firmstress.errors import CannotFitError
from firmstress.fitting.collinearity import independent_columns
from firmstress.fitting.least_squares import LeastSquares, least_squares
from firmstress.settings import Settings
from firmstress.simulation.equation import INTERCEPT, Coefficient, Equation
from firmstress.workers import run_in_threads

CHARACTERISTICS = ("lag_sales_growth", "lag_leverage", "lag_turnover", "lag_roa", "lag_log_assets")

# In fewer years, a second macro variable would only trace the noise in the yearly means.
_MIN_YEARS_FOR_CREDIT_BOOM = 6


@dataclass(frozen=True)
class Specification:
    outcome: str
    lagged: tuple[str, ...]
    by_sector: tuple[str, ...]
    has_credit_boom: bool


SPECIFICATIONS = (
    Specification("sales_growth", CHARACTERISTICS, (INTERCEPT, "gdp_growth"), True),
    Specification("leverage", CHARACTERISTICS, (INTERCEPT,), True),
    Specification("cost_growth", ("lag_cost_growth", *CHARACTERISTICS), ("sales_growth",), False),
)


def fit_equations(panel: pd.DataFrame, origin_years: list[int], settings: Settings) -> pa.Table:
    """Each equation as of each origin year, as JSON, or the reason that it cannot be fitted."""
    panel = panel.sort_values(["firm_id", "year"]).assign(**{INTERCEPT: 1.0})

    def fit(task: tuple[int, Specification]) -> tuple[int, str, str | None, str | None]:
        origin_year, specification = task
        try:
            equation = fit_equation(panel[panel["year"] <= origin_year], specification, settings)
        except CannotFitError as error:
            return origin_year, specification.outcome, None, str(error)
        return origin_year, specification.outcome, equation.model_dump_json(), None

    rows = run_in_threads(fit, list(product(origin_years, SPECIFICATIONS)), settings)
    columns = {"origin_year": INTEGER, "equation": TEXT, "fit": TEXT, "reason": TEXT}
    return to_arrow([pd.DataFrame(rows, columns=list(columns))], **columns)


def fit_equation(panel: pd.DataFrame, specification: Specification, settings: Settings) -> Equation:
    outcome, by_sector = specification.outcome, specification.by_sector
    rows = panel.dropna(subset=[outcome, *specification.lagged, *by_sector])
    min_years = settings.min_regression_years if "gdp_growth" in by_sector else 1
    _require_support(rows, min_years, settings)

    shared = [name for name in (INTERCEPT, *specification.lagged) if name not in by_sector]
    dropped: list[str] = []
    if specification.has_credit_boom:
        is_usable = (
            rows["credit_boom"].notna().all()
            and rows["year"].nunique() >= _MIN_YEARS_FOR_CREDIT_BOOM
        )
        (shared if is_usable else dropped).append("credit_boom")

    firm_level = [outcome, *specification.lagged, *{"sales_growth"}.intersection(by_sector)]
    limits = rows[firm_level].quantile([settings.clip_share, 1 - settings.clip_share])
    rows = rows.assign(**{name: rows[name].clip(*limits[name]) for name in firm_level})
    if rows[outcome].nunique() == 1:
        raise CannotFitError(f"{outcome} is the same for every firm")

    sectors, membership, pooling = _sector_membership(rows, min_years, settings)
    terms = [(name, sector) for name in by_sector for sector in sectors]
    terms += [(name, None) for name in shared]
    design = np.column_stack(
        [membership * floats(rows[name])[:, None] for name in by_sector] + [floats(rows[shared])]
    )
    is_kept = independent_columns(design)
    if not is_kept[: len(by_sector) * len(sectors)].all():
        raise CannotFitError(f"{by_sector[-1]} does not vary")
    dropped += [name for (name, _), kept in zip(terms, is_kept, strict=True) if not kept]
    terms = [term for term, kept in zip(terms, is_kept, strict=True) if kept]
    if len(rows) <= len(terms):
        raise CannotFitError(f"{len(rows)} firm-years cannot identify {len(terms)} coefficients")
    fit = least_squares(design.compress(is_kept, axis=1), floats(rows[outcome]))

    contrasts = dict(zip(terms, np.eye(len(terms)), strict=True))
    for name in by_sector:
        contrasts[name, None] = pooling @ np.array([contrasts[name, sector] for sector in sectors])
    return Equation(
        coefficients=[_coefficient(*term, weights, fit) for term, weights in contrasts.items()],
        # This year's sales growth is the scenario's to set, so it is not clipped in prediction.
        bounds={name: tuple(limits[name]) for name in specification.lagged},
        medians=rows[[*shared, *by_sector]].median().to_dict(),
        dropped=dropped,
        observations=len(rows),
        r_squared=fit.r_squared,
    )


def _require_support(rows: pd.DataFrame, min_years: int, settings: Settings) -> None:
    if len(rows) < settings.min_regression_rows:
        raise CannotFitError(
            f"{len(rows)} firm-years have the two earlier statements that it needs, "
            f"and min_regression_rows is {settings.min_regression_rows}"
        )
    if (years := rows["year"].nunique()) < min_years:
        raise CannotFitError(
            f"it has {years} years to learn from, and min_regression_years is {min_years}"
        )


def _sector_membership(
    rows: pd.DataFrame, min_years: int, settings: Settings
) -> tuple[list[str | None], Floats, Floats]:
    """The sectors with their own terms, each row's weight on them, and the pooled weights.

    The pooled effect is the mean of the large sectors' effects, weighted by their rows. Small
    sectors are fitted under that constraint, so one regression serves all of them.
    """
    support = rows.groupby("sector")["year"].agg(["size", "nunique"])
    large = support[
        (support["size"] >= settings.min_sector_rows) & (support["nunique"] >= min_years)
    ]
    if len(large) < 2:
        return [None], np.ones((len(rows), 1)), np.ones(1)
    pooling = floats(large["size"] / large["size"].sum())
    weights = np.vstack([np.eye(len(large)), pooling])
    return list(large.index), weights[large.index.get_indexer(rows["sector"])], pooling


def _coefficient(
    variable: str, sector: str | None, weights: Floats, fit: LeastSquares
) -> Coefficient:
    estimate = float(weights @ fit.estimate)
    std_error = float(np.sqrt(np.maximum(weights @ fit.covariance @ weights, 0)))
    return Coefficient(
        variable=variable,
        sector=sector,
        estimate=estimate,
        std_error=std_error,
        p_value=2 * norm.sf(abs(estimate) / std_error) if std_error else float(estimate == 0),
    )
