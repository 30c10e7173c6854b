"""Complete a simulated statement by its identities, and find the middle of many."""

import numpy as np

from firmstress.arrays import filled
from firmstress.simulation._accounts import Name
from firmstress.simulation.draws import Draws
from firmstress.simulation.empirical.shape import over
from firmstress.simulation.paths import Statements

# What is simulated. Every other account follows from these and from last year's.
_OVER_ASSETS: tuple[Name, ...] = (
    "operating_profit", "ebitda", "interest_charged", "exchange_loss", "profit_before_tax",
    "net_profit", "current_assets", "liquid_assets", "receivables", "inventory", "net_cash",
    "total_liabilities", "current_liabilities", "payables", "financial_debt", "long_term_debt",
    "retained_earnings",
)  # fmt: skip
_LEVELS: tuple[Name, ...] = ("total_assets", "sales", "market_value", "equity_volatility")


def completed(now: Statements, prior: Statements, opening: Statements) -> Statements:
    equity = now["total_assets"] - now["total_liabilities"]
    paid_in = equity - prior["equity"] - now["net_profit"]
    # Rounding error is no dividend.
    paid_in = paid_in * (abs(paid_in) > 1e-13 * (now["total_assets"] + now["total_liabilities"]))
    new_debt = now["financial_debt"] - prior["financial_debt"] - now["exchange_loss"]
    # Other operating income keeps its opening share of sales.
    other_income = opening["operating_profit"] - opening["sales"] + opening["operating_costs"]
    other_income = other_income * filled(over(now["sales"], opening["sales"]), 1)
    return now | {
        "operating_costs": np.maximum(now["sales"] + other_income - now["operating_profit"], 0),
        "financial_costs": np.where(
            opening["has_financial_costs"] == 1, now["interest_charged"], np.nan
        ),
        "taxes": np.maximum(now["profit_before_tax"] - now["net_profit"], 0),
        "equity": equity,
        "dividends": np.maximum(-paid_in, 0),
        "new_equity": np.maximum(paid_in, 0),
        "short_term_debt": now["financial_debt"] - now["long_term_debt"],
        "borrowing_need": np.maximum(new_debt, 0),
        "debt_by_rules": now["financial_debt"],
        "debt_by_regression": np.full(len(equity), np.nan),
    }


def middle(paths: Statements, draws: Draws) -> Statements:
    """Each firm's median assets, times the median of each account's ratio to assets.

    Medians keep an order that holds on every path, so debt stays within liabilities.
    """
    scale = np.where(paths["total_assets"] > 0, paths["total_assets"], 1)
    typical = draws.median(scale)
    return {name: draws.median(paths[name]) for name in _LEVELS} | {
        name: typical * draws.median(paths[name] / scale) for name in _OVER_ASSETS
    }
