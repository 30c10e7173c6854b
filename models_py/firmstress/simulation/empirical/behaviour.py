"""How firms respond, learned from the panel: to GDP, to their own sales, and by leaving."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy.special import expit

from firmstress.arrays import INTEGER, NUMBER, TEXT, Floats, floats, to_arrow
from firmstress.settings import Settings
from firmstress.simulation.empirical._financing import learn_financing, optional, rate_shares
from firmstress.simulation.empirical._yearly import Belief, shrunk_slopes
from firmstress.simulation.empirical.shape import RATIOS, over, shape_of
from firmstress.simulation.empirical.slopes import (
    _YEARLY_NOISE,
    Prior,
    slopes_across_firms,
    slopes_across_years,
)
from firmstress.simulation.empirical.twins import FEWEST_PAIRS, is_followed, known_at
from firmstress.simulation.paths import Statements

COLUMNS = {
    "origin_year": INTEGER,
    **dict.fromkeys(["response", "breakdown", "segment"], TEXT),
    **dict.fromkeys(["estimate", "learned_share"], NUMBER),
    "years": INTEGER,
}
SALES_TO_GDP = Prior(mean=2, deviation=0.5, between_segments=0.75)
_ASSETS_TO_SALES = Prior(mean=0.35, deviation=0.2, between_segments=0.1)
# Growth further than this from the usual moves sales by a slope of its own.
_MILD_GROWTH = 0.05
_DEEP_SALES_TO_GDP = Belief(mean=0.5, deviation=0.75)
_TRADING_COSTS = 1.5  # Times sales, at most.
_ORDINARY_GROWTH = 0.4  # The log change in sales that a scenario might bring, at most.
_FEWEST_EXITS = 10
_MOST_ROWS = 200_000  # For the exit logit and the persistence, which more would not change.


def learn_behaviour(statements: pd.DataFrame, origin_year: int, settings: Settings) -> pa.Table:
    """One row for each coefficient, or none where the panel is too short."""
    known = known_at(statements, origin_year)
    starts = np.flatnonzero(is_followed(known))
    if len(starts) < FEWEST_PAIRS:
        return to_arrow([], **COLUMNS)
    changes = _real_changes(known, starts, settings.clip_share)
    costs_to_sales = Prior(mean=settings.cost_elasticity, deviation=0.2, between_segments=0.15)
    learned, by_gdp = [], None
    if settings.responses == "learned":
        by_gdp = _response_to_gdp(changes)
        changes["gdp_growth"] = _felt(floats(changes["gdp_growth"]), dict(by_gdp["estimate"]))
        rows = by_gdp.drop("sales_to_gdp").rename_axis("response").reset_index()
        learned = [rows.assign(breakdown="all", segment="all")]
        learned.append(learn_financing(known, starts, settings))
    sales = slopes_across_years(changes, "sales", "gdp_growth", SALES_TO_GDP)
    if by_gdp is not None:
        sales.loc[0, list(by_gdp)] = floats(by_gdp.loc["sales_to_gdp"])
    costs = slopes_across_firms(changes, "operating_costs", "sales", costs_to_sales)
    costs.loc[0, "years"] = changes["year"][changes["operating_costs"].notna()].nunique()
    starts = starts[:: -(-len(starts) // _MOST_ROWS)]
    parts = {
        "sales_to_gdp": sales,
        "costs_to_sales": costs,
        "assets_to_sales": slopes_across_firms(changes, "total_assets", "sales", _ASSETS_TO_SALES),
        "persistence": _persistence(known.iloc[starts], known.iloc[starts + 1]),
        "exit": _exit_odds(known, origin_year),
    }
    learned += [rows.assign(response=name) for name, rows in parts.items()]
    rows = pd.concat(learned, ignore_index=True).assign(origin_year=origin_year)
    return to_arrow([rows.reindex(columns=list(COLUMNS))], **COLUMNS)


@dataclass(frozen=True)
class Behaviour:
    """The coefficients of one origin year."""

    coefficients: pd.DataFrame

    def slope(self, response: str, firms: pd.DataFrame) -> Floats:
        """The pooled slope, plus what the firm's sector and size class each add."""
        slope = np.full(len(firms), self._pooled.get(response, 0.0))
        for breakdown in ("sector", "size_class"):
            slope += floats(firms[breakdown].map(self._terms(response, breakdown)).fillna(0))
        return np.maximum(slope, 0)

    @property
    def persistence(self) -> dict[str, float]:
        return self._terms("persistence", "term")

    def exit_chance(self, statement: Mapping[Any, Floats]) -> Floats:
        """Of never filing again after this statement. Zero in a panel that no firm leaves."""
        if not (terms := self._terms("exit", "term")):
            return np.zeros(len(statement["total_assets"]))
        signs = _warning_signs(statement)
        return expit(terms["intercept"] + sum(terms[name] * sign for name, sign in signs.items()))

    def _felt(self, gdp_growth: Floats) -> Floats:
        return _felt(gdp_growth, self._pooled)

    def _sales_growth(self, felt_growth: Floats) -> Floats:
        """What all firms' real sales do, if they keep pace with GDP in a usual year."""
        usual = self._pooled.get("usual_growth", 0)
        return usual + self._pooled["sales_to_gdp"] * (felt_growth - usual)

    def _exposures(self, statements: pd.DataFrame, settings: Settings) -> Statements:
        """`usual_foreign_share` is what their own financial costs show of the foreign debt."""
        # Kept models may have learned what the settings now give.
        rates = self._pooled if settings._is_learned("variable_rate_share") else {}
        taxes = self._pooled if settings._is_learned("tax_rate") else {}
        now, later = rate_shares(statements, rates, settings)
        debt, foreign = floats(statements[["financial_debt", "foreign_currency_debt"]]).T
        learned = self.slope("foreign_debt_share", statements).clip(0, 1)
        given = np.where(
            foreign > 0, over(foreign, debt), optional(statements)["foreign_debt_share"]
        )
        shown = given * self._pooled.get("exchange_loss_in_costs", 0)
        if not self._has_seen_foreign_debt:  # As when it is first given to kept models.
            shown = learned
        return {
            "variable_rate_share": now,
            "later_rate_share": later,
            "foreign_debt_share": np.where(np.isnan(given), learned, given),
            "usual_foreign_share": np.where(np.isnan(given), learned, shown),
            "tax_rate": np.full(len(now), taxes.get("tax_rate", settings.tax_rate)),
        }

    @cached_property
    def _has_seen_foreign_debt(self) -> bool:
        rows = self.coefficients[self.coefficients["response"] == "exchange_loss_in_costs"]
        return any(rows.get("learned_share", ()))

    @cached_property
    def _pooled(self) -> dict[str, float]:
        rows = self.coefficients[self.coefficients["breakdown"] == "all"]
        return dict(zip(rows["response"], rows["estimate"], strict=True))

    def _terms(self, response: str, breakdown: str) -> dict[str, float]:
        return self._by_response.get((response, breakdown), {})

    @cached_property
    def _by_response(self) -> dict[object, dict[str, float]]:
        return {
            key: dict(zip(rows["segment"], rows["estimate"], strict=True))
            for key, rows in self.coefficients.groupby(["response", "breakdown"])
        }


def _response_to_gdp(changes: pd.DataFrame) -> pd.DataFrame:
    """Of all firms' sales: the slope in mild years, and the share of it that holds beyond them."""
    years = changes.groupby("year")[["sales", "gdp_growth"]].mean()
    gap = years["gdp_growth"] - (usual := years["gdp_growth"].median())
    mild = gap.clip(-_MILD_GROWTH, _MILD_GROWTH)
    priors = {
        "usual_growth": Belief(0, 1),
        "sales_to_gdp": Belief(SALES_TO_GDP.mean, SALES_TO_GDP.deviation),
        "deep_share": _DEEP_SALES_TO_GDP,
    }
    years = years.assign(usual_growth=1, sales_to_gdp=mild, deep_share=gap - mild)
    slopes = shrunk_slopes(years, "sales", priors, noise=_YEARLY_NOISE)
    _, slope, deep = slopes["estimate"].clip(lower=0.1)
    return slopes.assign(estimate=[usual, slope, min(deep / slope, 1.5)])


def _felt(gdp_growth: Floats, pooled: Mapping[Any, float]) -> Floats:
    """The growth that would move sales as much, if the slope of mild years held throughout."""
    gap = gdp_growth - pooled.get("usual_growth", 0)
    beyond = gap - gap.clip(-_MILD_GROWTH, _MILD_GROWTH)
    return gdp_growth - (1 - pooled.get("deep_share", 1)) * beyond


def _real_changes(known: pd.DataFrame, starts: np.ndarray, clip_share: float) -> pd.DataFrame:
    """Log changes less inflation, by the segments that the firm was in beforehand."""
    accounts = ["sales", "operating_costs", "total_assets"]
    amounts = floats(known[accounts])
    logs = np.log(np.where(amounts > 0, amounts, np.nan))
    later = known[["year", "gdp_growth", "inflation"]].iloc[starts + 1].reset_index(drop=True)
    inflation = later["inflation"].fillna(later["inflation"].mean()).fillna(0)
    changes = pd.DataFrame(logs[starts + 1] - logs[starts], columns=accounts).sub(inflation, axis=0)
    # Start-ups with hardly any sales, and firms whose sales jump, would make all costs look fixed.
    sales, costs, _ = amounts[starts].T
    is_ordinary = (costs <= _TRADING_COSTS * sales) & (changes["sales"].abs() <= _ORDINARY_GROWTH)
    changes["operating_costs"] = changes["operating_costs"].where(is_ordinary)
    changes = changes.clip(changes.quantile(clip_share), changes.quantile(1 - clip_share), axis=1)
    segments = (
        known[["sector", "size_class"]].astype("category").iloc[starts].reset_index(drop=True)
    )
    return pd.concat([later, segments, changes], axis=1)


def _persistence(before: pd.DataFrame, after: pd.DataFrame) -> pd.DataFrame:
    """The share of a difference between two firms that is left a year later, for each ratio."""
    shapes, estimates = (shape_of(before), shape_of(after)), {}
    for name in RATIOS:
        pairs = pd.DataFrame(np.column_stack([shape[name] for shape in shapes])).dropna()
        now, later = (pairs[year].clip(*pairs[0].quantile([0.05, 0.95])) for year in (0, 1))
        estimates[name] = np.clip(now.cov(later) / now.var(), 0, 1) if now.var() > 1e-12 else 1
    return _term_rows(estimates)


def _exit_odds(known: pd.DataFrame, origin_year: int) -> pd.DataFrame:
    """A firm that misses the origin year alone may only have skipped it, so that is not counted
    as leaving, unless the panel is too short to know better."""
    from sklearn.linear_model import LogisticRegression  # Slow to import, and only for a fit.

    last_judged = max(origin_year - 2, known["year"].min())
    is_last = ~known["firm_id"].duplicated(keep="last").to_numpy()
    is_judged = ((known["year"] <= last_judged) & (known["total_assets"] > 0)).to_numpy()
    rows = np.flatnonzero(is_judged)[:: -(-len(known) // _MOST_ROWS)]
    if min(is_last[rows].sum(), (~is_last[rows]).sum()) < _FEWEST_EXITS:
        return _term_rows({})
    statements = known.iloc[rows].select_dtypes("number")
    signs = pd.DataFrame(_warning_signs({name: floats(c) for name, c in statements.items()}))
    fit = LogisticRegression(solver="newton-cholesky", tol=1e-8).fit(signs, is_last[rows])
    return _term_rows(
        {"intercept": fit.intercept_[0], **dict(zip(signs, fit.coef_[0], strict=True))}
    )


def _warning_signs(statement: Mapping[Any, Floats]) -> dict[str, Floats]:
    """Each is bounded, and zero where it is unknown."""
    assets = statement["total_assets"]
    roa = over(statement["net_profit"], assets)
    signs = {
        "size_rank": statement["size_rank"],
        "liabilities_to_assets": over(statement["total_liabilities"], assets).clip(0, 1.5),
        "has_negative_equity": 1.0 * (statement["total_liabilities"] > assets),
        "has_loss": 1.0 * (roa < 0),
        "loss_to_assets": np.clip(-roa, 0, 0.5),
        "market_discount": -np.log(over(statement["market_value"], assets).clip(0.02, 1)),
    }
    return {name: np.nan_to_num(sign) for name, sign in signs.items()}


def _term_rows(estimates: Mapping[str, float]) -> pd.DataFrame:
    return pd.DataFrame(
        {"breakdown": "term", "segment": list(estimates), "estimate": list(estimates.values())}
    )
