"""One year of every firm's books, in whole amounts that balance exactly.

These are not the stress test's accounting rules. Firms here size their assets to their sales, steer
towards a leverage of their own, pay dividends, raise capital and lean on suppliers for the rest.
"""

import numpy as np
import pandas as pd
from numpy.random import Generator

from firmstress_cli.demo.sectors import SECTORS

SMALLEST_AMOUNT = 1_000
TAX_RATE = 0.33


def first_books(firm: pd.DataFrame, price_level: np.ndarray) -> pd.DataFrame:
    """Books in which every ratio is at the firm's usual value."""
    assets = firm.real_assets * price_level
    sales = assets * firm.usual_turnover
    return pd.DataFrame(
        {
            "sales": sales,
            "sales_growth": 0.0,
            "operating_costs": sales * firm.usual_cost_ratio,
            "net_profit": 0.0,
            "total_assets": assets,
            "cash": assets * firm.usual_cash_ratio,
            "financial_debt": assets * firm.usual_leverage * firm.uses_banks,
            "equity": assets * firm.usual_equity_ratio,
            "issued_capital": (0.4 * assets * firm.usual_equity_ratio).round(),
            "is_default": False,
        }
    )


def next_books(
    firm: pd.DataFrame, last: pd.DataFrame, macro: pd.Series, rng: Generator
) -> pd.DataFrame:
    """The books a year after `last`. Both frames have one row for each firm, in the same order."""
    real_growth = _real_sales_growth(firm, last, macro, rng)
    sales = _positive_amount(last.sales * np.exp(real_growth + macro.inflation))
    costs = _positive_amount(sales * _cost_ratio(firm, last, real_growth, rng))
    needed_assets = _needed_assets(firm, last, sales, macro, rng)
    debt = (needed_assets * _leverage(firm, last, macro, rng)).round()

    income = _income_statement(firm, last, sales, costs, debt, macro, rng)
    dividends, new_capital = _owners_flows(firm, last, income["net_profit"], needed_assets, rng)
    equity = (last.equity + income["net_profit"] - dividends + new_capital).round()
    # Suppliers and other creditors fund what owners and banks do not; a surplus swells assets.
    other_liabilities = np.maximum(needed_assets - equity - debt, 0.03 * needed_assets).round()
    assets = equity + debt + other_liabilities
    cash = (assets * _cash_ratio(firm, last, income["net_profit"] / assets, rng)).round()

    balance_sheet = {
        "total_assets": assets,
        "cash": cash,
        "financial_debt": debt,
        "total_liabilities": debt + other_liabilities,
        "equity": equity,
        "issued_capital": last.issued_capital + new_capital,
    }
    memo = {"sales_growth": np.log(sales / last.sales), "is_default": False}
    return pd.DataFrame(income | balance_sheet | memo)


def _real_sales_growth(
    firm: pd.DataFrame, last: pd.DataFrame, macro: pd.Series, rng: Generator
) -> pd.Series:
    sector_shock = rng.normal(0, 0.015, len(SECTORS))[firm.sector_number]
    growth = (
        0.02
        + firm.gdp_sensitivity * macro.excess_growth
        + firm.commodity_sensitivity * macro.commodity_change
        + 0.01 * macro.credit_boom
        - 0.07 * last.sales_growth
        + 0.10 * _roa(last)
        - 0.04 * last.is_default
        + sector_shock
        + firm.volatility * _shocks(firm, rng)
    )
    return growth.clip(-2, 2)


def _cost_ratio(
    firm: pd.DataFrame, last: pd.DataFrame, real_growth: pd.Series, rng: Generator
) -> pd.Series:
    """Costs lag behind sales, so a slump squeezes the margin, which then mends slowly."""
    last_gap = np.log(last.operating_costs / last.sales / firm.usual_cost_ratio)
    gap = (
        0.6 * last_gap
        - (1 - firm.cost_elasticity) * real_growth
        + 0.2 * firm.volatility / np.sqrt(firm.usual_turnover) * _shocks(firm, rng)
    )
    return firm.usual_cost_ratio * np.exp(gap.clip(-1, 1.5))


def _needed_assets(
    firm: pd.DataFrame, last: pd.DataFrame, sales: pd.Series, macro: pd.Series, rng: Generator
) -> pd.Series:
    """Assets close a third of the distance to what this year's sales call for."""
    kept = last.total_assets * np.exp(macro.inflation)
    wanted = sales / firm.usual_turnover
    return _positive_amount(kept * (wanted / kept) ** (1 / 3) * np.exp(0.06 * _shocks(firm, rng)))


def _leverage(
    firm: pd.DataFrame, last: pd.DataFrame, macro: pd.Series, rng: Generator
) -> pd.Series:
    last_leverage = last.financial_debt / last.total_assets
    leverage = (
        0.75 * last_leverage
        + 0.25 * firm.usual_leverage
        + 0.004 * macro.credit_boom
        - 0.10 * _roa(last)
        + last_leverage * firm.foreign_share * macro.depreciation
        + 0.09 * np.sqrt(firm.usual_leverage) * _shocks(firm, rng)
    )
    chance_of_debt = np.where(last_leverage > 0, np.where(last_leverage > 0.1, 0.99, 0.88), 0.35)
    has_debt = firm.uses_banks & (rng.random(len(firm)) < chance_of_debt)
    return has_debt * leverage.clip(0.005, 1.5)


def _income_statement(
    firm: pd.DataFrame,
    last: pd.DataFrame,
    sales: pd.Series,
    costs: pd.Series,
    debt: pd.Series,
    macro: pd.Series,
    rng: Generator,
) -> dict[str, pd.Series]:
    other_income = (sales * rng.exponential(0.006, len(firm))).round()
    other_gains = (sales * 0.004 * _shocks(firm, rng)).round()
    operating_profit = sales - costs + other_income + other_gains

    # Most of the policy rate is passed on, and arrears bring penalty interest.
    loan_rate = 0.01 + 0.85 * macro.policy_rate + firm.spread + 0.02 * last.is_default
    interest = (last.financial_debt + debt) / 2 * loan_rate * rng.lognormal(0, 0.15, len(firm))
    exchange_loss = last.financial_debt * firm.foreign_share * macro.depreciation
    financial_costs = (interest + firm.fee_rate * sales + exchange_loss.clip(lower=0)).round()
    financial_income = (0.6 * macro.policy_rate * last.cash - exchange_loss.clip(upper=0)).round()

    profit_before_tax = operating_profit + financial_income - financial_costs
    tax_rate = TAX_RATE * rng.uniform(0.7, 1.2, len(firm))
    taxes = (tax_rate * profit_before_tax.clip(lower=0)).round()
    return {
        "sales": sales,
        "operating_costs": costs,
        "other_operating_income": other_income,
        "other_operating_gains": other_gains,
        "operating_profit": operating_profit,
        "financial_income": financial_income,
        "financial_costs": financial_costs,
        "profit_before_tax": profit_before_tax,
        "taxes": taxes,
        "net_profit": profit_before_tax - taxes,
    }


def _owners_flows(
    firm: pd.DataFrame, last: pd.DataFrame, net_profit: pd.Series, assets: pd.Series, rng: Generator
) -> tuple[pd.Series, pd.Series]:
    """Owners take out part of the profit and of any spare capital, and sometimes cover a gap."""
    surplus = last.equity + net_profit - firm.usual_equity_ratio * assets
    dividends = firm.payout * net_profit.clip(lower=0) + 0.15 * surplus.clip(lower=0)
    new_capital = (rng.random(len(firm)) < 0.15) * 0.6 * -surplus.clip(upper=0)
    return (dividends * (last.equity > 0)).round(), new_capital.round()


def _cash_ratio(
    firm: pd.DataFrame, last: pd.DataFrame, roa: pd.Series, rng: Generator
) -> pd.Series:
    last_gap = np.log((last.cash + 1) / last.total_assets / firm.usual_cash_ratio)
    gap = 0.5 * last_gap + 2 * (roa.clip(-0.3, 0.3) - 0.03) + rng.normal(0, 0.5, len(firm))
    return (firm.usual_cash_ratio * np.exp(gap)).clip(upper=0.8)


def _roa(books: pd.DataFrame) -> pd.Series:
    return (books.net_profit / books.total_assets).clip(-0.5, 0.5)


def _shocks(firm: pd.DataFrame, rng: Generator) -> np.ndarray:
    """Student's t, for heavy tails; bounded, because these go through an exponential."""
    return rng.standard_t(4, len(firm)).clip(-15, 15)


def _positive_amount(amount: pd.Series) -> pd.Series:
    return amount.round().clip(lower=SMALLEST_AMOUNT)
