"""How the risk factors move: equations 1 to 3, fitted on the years up to the base year."""

from typing import Self

import numpy as np
import pandas as pd
from pydantic import BaseModel
from scipy.optimize import lsq_linear

from firmstress.arrays import Floats, floats
from firmstress.bottom_up.intensity import TermStructure
from firmstress.bottom_up.scad import fit_scad
from firmstress.errors import CannotFitError

# In order of importance: a short history drops them from the end.
DRIVERS = ("gdp_growth_pct", "policy_rate_change_pct", "depreciation", "commodity_price_change")
# With each, whether more of it must be riskier (1), safer (-1) or either (0). Rates are left to the
# overlay, as their changes follow the cycle, and growth is over three years, as ratios mend slowly.
CONSTRAINED_DRIVERS = {"recent_growth_pct": -1, "depreciation": 1, "commodity_price_change": 0}
LAGS = 2
_SPARE_YEARS = 6  # Beyond one for each driver.
_MIN_SECTOR_FIRMS = 20
_MIN_OWN_YEARS = 8


class Regression(BaseModel):
    """`value = intercept + slopes . drivers + persistence * last value + shock`."""

    intercept: float
    slopes: list[float]
    persistence: float
    last_value: float
    shocks: list[float]  # One for each year, so that factors can be drawn together.

    @classmethod
    def fit(cls, series: Floats, drivers: Floats, signs: Floats | None = None) -> Self:
        """`drivers` has a row for each value but the first. Persistence is kept within 0 and 1.

        A slope has the sign that `signs` gives it, unless that is zero.
        """
        design = np.column_stack([np.ones(len(drivers)), drivers, series[:-1]])
        signs = np.append(0, np.zeros(drivers.shape[1]) if signs is None else signs)
        lowest, highest = np.where(signs > 0, 0, -np.inf), np.where(signs < 0, 0, np.inf)
        fit = lsq_linear(design, series[1:], bounds=([*lowest, 0], [*highest, 1]), method="bvls")
        freedom = np.sqrt(len(design) / (len(design) - design.shape[1]))
        return cls(
            intercept=fit.x[0],
            slopes=list(fit.x[1:-1]),
            persistence=fit.x[-1],
            last_value=series[-1],
            shocks=list(-fit.fun * freedom),
        )


class FactorDynamics(BaseModel):
    """One firm-specific factor. The lists by firm follow `Dynamics.firms`."""

    sector_averages: list[Regression]
    sector: list[int]
    distances: list[list[float]]  # From the sector's average, latest first.
    slopes: list[list[float]]
    deviation: list[float]
    own_fits: int


class Dynamics(BaseModel):
    drivers: list[str]
    firms: list[str]
    stock_return: Regression | None
    factors: list[FactorDynamics]
    is_constrained: bool = False

    @classmethod
    def fit(
        cls,
        structure: TermStructure,
        features: pd.DataFrame,
        history: pd.DataFrame,
        is_constrained: bool = False,
    ) -> Self:
        """`features` has a row for every statement, under the year after it, sorted by firm."""
        years = _unbroken_years(features, history)
        macro = history.set_index("year").loc[years]
        drivers = [
            name
            for name in (CONSTRAINED_DRIVERS if is_constrained else DRIVERS)
            if macro[name][1:].notna().all() and macro[name][1:].nunique() > 1
        ]
        drivers = drivers[: max(0, len(years) - 1 - _SPARE_YEARS)]
        if not drivers:
            raise CannotFitError(
                f"it needs {_SPARE_YEARS + 2} unbroken years of statements and macro data, "
                f"and has {len(years)}"
            )
        conditions, stock = floats(macro[drivers])[1:], floats(macro["stock_return_pct"])
        features = features[(features["year"] - 1).isin(years)]
        directions = np.array(
            [CONSTRAINED_DRIVERS[name] if is_constrained else 0 for name in drivers]
        )
        risk = {term.term: term.estimate for term in structure.default[0].terms}
        return cls(
            is_constrained=is_constrained,
            drivers=drivers,
            firms=list(features.loc[features["year"] - 1 == years[-1], "firm_id"]),
            stock_return=None if np.isnan(stock).any() else Regression.fit(stock, conditions),
            factors=[
                _fit_factor(
                    features[["firm_id", "year", "sector"]].assign(value=factor.values(features)),
                    conditions,
                    directions * np.sign(risk[factor.terms[0]]),
                )
                for factor in structure.factors.firm_specific
            ],
        )


def _unbroken_years(features: pd.DataFrame, history: pd.DataFrame) -> list[int]:
    known = set(features["year"] - 1) & set(history["year"])
    years = [int(features["year"].max()) - 1]
    while years[0] - 1 in known:
        years.insert(0, years[0] - 1)
    return years


def _fit_factor(rows: pd.DataFrame, conditions: Floats, signs: Floats) -> FactorDynamics:
    by_sector = rows.pivot_table("value", "year", "sector", ["mean", "count"], dropna=False)
    is_large = (by_sector["count"].fillna(0) >= _MIN_SECTOR_FIRMS).all()
    sectors = is_large.index[is_large]
    # The last column is all firms together, which stands in for the small sectors.
    pooled = rows.groupby("year")["value"].mean().interpolate(limit_direction="both").fillna(0)
    averages = np.column_stack([floats(by_sector["mean"][sectors]), pooled])
    sector = sectors.get_indexer(rows["sector"]) % averages.shape[1]
    year = (rows["year"] - rows["year"].min()).to_numpy()

    firm, firms = pd.factorize(rows["firm_id"])
    distance = np.full((len(firms), len(averages)), np.nan)
    distance[firm, year] = floats(rows["value"]) - averages[year, sector]
    is_base = year == year.max()
    slopes, deviation, has_own_fit = _autoregressions(distance, firm[is_base])
    latest = pd.DataFrame(distance[firm[is_base], : -LAGS - 1 : -1]).ffill(axis=1).fillna(0)
    return FactorDynamics(
        sector_averages=[Regression.fit(series, conditions, signs) for series in averages.T],
        sector=sector[is_base].tolist(),
        distances=latest.to_numpy().tolist(),
        slopes=slopes.tolist(),
        deviation=deviation.tolist(),
        own_fits=int(has_own_fit.sum()),
    )


def _autoregressions(distance: Floats, wanted: np.ndarray) -> tuple[Floats, Floats, np.ndarray]:
    """A firm's own where its history is long and the result stationary, or else all firms'."""
    windows = np.lib.stride_tricks.sliding_window_view(distance, LAGS + 1, axis=1)[:, :, ::-1]
    is_whole = np.asarray(~np.isnan(windows).any(axis=2))
    windows = np.where(is_whole[:, :, None], windows, 0)
    totals, counts = np.einsum("nti,ntj->nij", windows, windows), is_whole.sum(axis=1)
    # The pooled fit is one more series, at the end.
    is_long = counts[wanted] >= _MIN_OWN_YEARS
    totals = np.concatenate([totals[wanted[is_long]], totals.sum(axis=0, keepdims=True)])
    counts = np.maximum(np.append(counts[wanted[is_long]], counts.sum()), 1)
    slopes, deviation = fit_scad(totals / counts[:, None, None], counts.astype(float))
    first, second = slopes[:-1].T
    is_stationary = (np.abs(second) < 1) & (np.abs(first) < 1 - second)
    source = np.full(len(wanted), -1)
    source[np.flatnonzero(is_long)[is_stationary]] = np.flatnonzero(is_stationary)
    return slopes[source], deviation[source], source >= 0
