"""Equations 10 and 11, by least squares with robust standard errors."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy.stats import norm

from firmstress.arrays import (
    INTEGER,
    TEXT,
    Flags,
    Floats,
    Indices,
    by_firm_and_year,
    floats,
    to_arrow,
)
from firmstress.errors import CannotFitError
from firmstress.fitting.collinearity import independent_by_products
from firmstress.fitting.least_squares import LeastSquares, least_squares, least_squares_in_blocks
from firmstress.settings import Settings
from firmstress.simulation.equation import INTERCEPT, Coefficient, Equation
from firmstress.workers import run_in_threads

CHARACTERISTICS = ("lag_sales_growth", "lag_leverage", "lag_turnover", "lag_roa", "lag_log_assets")

# In fewer years, a second macro variable would only trace the noise in the yearly means.
_MIN_YEARS_FOR_CREDIT_BOOM = 6
_ROWS_AT_A_TIME, _MOST_ROWS_AT_ONCE = 10_000, 100_000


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
    panel = by_firm_and_year(panel).assign(**{INTERCEPT: 1.0})

    def fit(task: tuple[int, Specification]) -> tuple[int, str, str | None, str | None]:
        origin_year, specification = task
        try:
            equation = fit_equation(panel, specification, settings, origin_year)
        except CannotFitError as error:
            return origin_year, specification.outcome, None, str(error)
        return origin_year, specification.outcome, equation.model_dump_json(), None

    rows = run_in_threads(fit, list(product(origin_years, SPECIFICATIONS)), settings)
    columns = {"origin_year": INTEGER, "equation": TEXT, "fit": TEXT, "reason": TEXT}
    return to_arrow([pd.DataFrame(rows, columns=list(columns))], **columns)


def fit_equation(
    panel: pd.DataFrame, specification: Specification, settings: Settings, last_year: float = np.inf
) -> Equation:
    outcome, by_sector = specification.outcome, specification.by_sector
    needed = [outcome, *specification.lagged, *by_sector]
    is_used = panel[needed].notna().all(axis=1) & (panel["year"] <= last_year)
    read = dict.fromkeys([*needed, INTERCEPT, "year", "sector", "credit_boom"])
    rows = panel.filter(read)[is_used]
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
    tails = [settings.clip_share, 1 - settings.clip_share]
    limits = {name: rows[name].quantile(tails) for name in firm_level}
    for name in firm_level:
        rows[name] = rows[name].clip(*limits[name])
    if rows[outcome].nunique() == 1:
        raise CannotFitError(f"{outcome} is the same for every firm")

    sectors, weights, member, pooling = _sector_membership(rows, min_years, settings)
    terms = [(name, sector) for name in by_sector for sector in sectors]
    terms += [(name, None) for name in shared]
    own, common = ([floats(rows[name]) for name in names] for names in (by_sector, shared))
    design = _Design(weights, member, own, common)
    is_kept = independent_by_products(design.products)
    if not is_kept[: len(by_sector) * len(sectors)].all():
        raise CannotFitError(f"{by_sector[-1]} does not vary")
    dropped += [name for (name, _), kept in zip(terms, is_kept, strict=True) if not kept]
    terms = [term for term, kept in zip(terms, is_kept, strict=True) if kept]
    if len(rows) <= len(terms):
        raise CannotFitError(f"{len(rows)} firm-years cannot identify {len(terms)} coefficients")
    fit = design.fit(is_kept, floats(rows[outcome]))

    contrasts = dict(zip(terms, np.eye(len(terms)), strict=True))
    for name in by_sector:
        contrasts[name, None] = pooling @ np.array([contrasts[name, sector] for sector in sectors])
    return Equation(
        coefficients=[_coefficient(*term, weights, fit) for term, weights in contrasts.items()],
        # This year's sales growth is the scenario's to set, so it is not clipped in prediction.
        bounds={name: tuple(limits[name]) for name in specification.lagged},
        medians={name: rows[name].median() for name in (*shared, *by_sector)},
        dropped=dropped,
        observations=len(rows),
        r_squared=fit.r_squared,
    )


@dataclass(frozen=True)
class _Design:
    """The regressors: some with a term for each sector, and then those that all sectors share."""

    weights: Floats
    member: Indices
    by_sector: list[Floats]
    shared: list[Floats]

    def rows(self, block: slice) -> Floats:
        membership = self.weights[self.member[block]]
        own = (membership * values[block, None] for values in self.by_sector)
        return np.column_stack([*own, *(values[block] for values in self.shared)])

    @cached_property
    def blocks(self) -> list[slice]:
        starts = range(0, len(self.member), _ROWS_AT_A_TIME)
        return [slice(start, start + _ROWS_AT_A_TIME) for start in starts]

    @cached_property
    def products(self) -> Floats:
        return np.sum([rows.T @ rows for rows in map(self.rows, self.blocks)], axis=0)

    def fit(self, is_kept: Flags, outcome: Floats) -> LeastSquares:
        def kept(block: slice) -> Floats:
            return self.rows(block).compress(is_kept, axis=1)

        if len(outcome) <= _MOST_ROWS_AT_ONCE:
            return least_squares(kept(slice(None)), outcome)
        products = self.products[np.ix_(is_kept, is_kept)]
        return least_squares_in_blocks(kept, outcome, self.blocks, products)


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
) -> tuple[list[str | None], Floats, Indices, Floats]:
    """The sectors with their own terms, sets of weights on them, each row's set, and the pooled.

    The pooled effect is the mean of the large sectors' effects, weighted by their rows. Small
    sectors are fitted under that constraint, so one regression serves all of them.
    """
    support = rows.groupby("sector")["year"].agg(["size", "nunique"])
    large = support[
        (support["size"] >= settings.min_sector_rows) & (support["nunique"] >= min_years)
    ]
    if len(large) < 2:
        return [None], np.ones((1, 1)), np.zeros(len(rows), np.intp), np.ones(1)
    pooling = floats(large["size"] / large["size"].sum())
    weights = np.vstack([np.eye(len(large)), pooling])
    return list(large.index), weights, large.index.get_indexer(rows["sector"]), pooling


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
