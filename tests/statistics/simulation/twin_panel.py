"""A synthetic panel with planted behaviour, shaped as the empirical rules are given it."""

import numpy as np
import pandas as pd
from scipy.special import expit

from firmstress.simulation.empirical.behaviour import learn_behaviour
from firmstress.simulation.empirical.projection import Empirical
from firmstress.simulation.empirical.twins import match_twins
from firmstress.simulation.projection import NO_SHOCKS
from tests.support import settings

SALES_TO_GDP = {"cyclical": 3.0, "steady": 1.0}
COSTS_TO_SALES = {"cyclical": 0.7, "steady": 0.9}
GDP = [0.03, 0.04, -0.03, 0.05, 0.02, -0.02, 0.06, 0.03, -0.04, 0.04, 0.03, 0.02]


def lived_statements(firms=400, years=12, seed=0):
    """One firm in five has no debt, ever. Loss-makers leave more often."""
    random = np.random.default_rng(seed)
    sector = random.choice(list(SALES_TO_GDP), firms)
    slope, elasticity = (
        pd.Series(sector).map(by).to_numpy() for by in (SALES_TO_GDP, COSTS_TO_SALES)
    )
    sales = random.lognormal(7, 1, firms)
    assets, margin = sales.copy(), random.normal(0.08, 0.04, firms)
    leverage = random.uniform(0.1, 0.5, firms) * (np.arange(firms) % 5 > 0)
    is_there, frames = np.ones(firms, bool), []
    for year, gdp in enumerate(GDP[:years], 2001):
        growth = slope * (gdp - 0.02) + random.normal(0, 0.1, firms)
        sales, assets = sales * np.exp(growth), assets * np.exp(0.4 * growth)
        cost_share = (1 - margin) * np.exp(
            (elasticity - 1) * growth + random.normal(0, 0.01, firms)
        )
        margin = 1 - cost_share
        leverage = leverage * random.lognormal(0, 0.1, firms)
        debt, profit = leverage * assets, margin * sales
        before_tax = profit - 0.06 * debt
        liabilities = debt + 0.3 * assets
        accounts = {
            "sales": sales, "operating_costs": sales - profit, "operating_profit": profit,
            "financial_costs": 0.06 * debt, "profit_before_tax": before_tax,
            "net_profit": before_tax - 0.3 * before_tax.clip(0), "total_assets": assets,
            "total_liabilities": liabilities, "equity": assets - liabilities,
            "financial_debt": debt, "long_term_debt": debt / 2, "net_cash": 0.05 * assets,
            "foreign_currency_debt": debt * (np.arange(firms) % 2), "ebitda": profit + assets / 20,
            "current_assets": assets / 2, "liquid_assets": assets * random.uniform(0, 0.2, firms),
            "receivables": assets / 10, "inventory": np.nan, "current_liabilities": liabilities / 2,
            "payables": assets / 10, "retained_earnings": assets / 5, "equity_volatility": np.nan,
            "market_value": assets * random.lognormal(0, 0.3, firms), "log_sales_growth": growth,
        }  # fmt: skip
        rows = pd.DataFrame(accounts).assign(
            firm_id=[f"{number:04}" for number in range(firms)],
            year=year,
            sector=sector,
            size_rank=pd.Series(assets).rank(pct=True),
            size_class=np.where(np.arange(firms) % 3, "small", "large"),
            has_financial_costs=True,
            gdp_growth=gdp,
            policy_rate=0.04,
            inflation=0.0,
            stock_return=0.0,
        )
        frames.append(rows[is_there])
        is_there &= random.random(firms) > expit(-3.5 + 1.5 * (before_tax < 0))
    return pd.concat(frames, ignore_index=True)


def empirical(statements, origin_year=None, **overrides):
    chosen, year = settings(**{"draws": 20} | overrides), origin_year or statements["year"].max()
    opening = statements[statements["year"] == year].drop(columns="year")
    return Empirical.of(
        opening.assign(sector_rate=0.06, payout=0.0),
        match_twins(statements, year, chosen).to_pandas().merge(statements),
        learn_behaviour(statements, year, chosen).to_pandas(),
        chosen,
    )


def follow(projection, years=3, shocks=NO_SHOCKS, draws=None, **conditions):
    """Each year's statements on every path, in a calm economy unless told otherwise."""
    calm = {
        "gdp_growth": 0.02, "rate_change": 0.0, "depreciation": 0.0, "inflation_pct": 0.0,
        "stock_return_pct": 0.0,
    }  # fmt: skip
    path = pd.DataFrame({"year": range(1, years + 1)} | calm | conditions)
    return list(projection.start(draws or projection.draws).follow(path, shocks))
