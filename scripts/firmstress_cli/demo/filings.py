"""The `financials` table: the books that were filed, itemised, and with gaps as in real filings."""

import numpy as np
import pandas as pd
from numpy.random import Generator

from firmstress_cli.demo import macro
from firmstress_cli.demo.quarters import quarter_end

_ROWS_PER_BATCH = 100_000  # bounds the memory that intermediate columns take

_FROM_THE_BOOKS = [
    "total_assets",
    "total_liabilities",
    "equity",
    "issued_capital",
    "cash",
    "sales",
    "operating_costs",
    "other_operating_income",
    "other_operating_gains",
    "operating_profit",
    "financial_income",
    "financial_costs",
    "profit_before_tax",
    "taxes",
    "net_profit",
]

_SHARE_LEFT_BLANK = {
    "cash": 0.005,
    "short_term_investments": 0.20,
    "receivables": 0.01,
    "inventory": 0.05,
    "tangible_fixed_assets": 0.02,
    "other_noncurrent_financial_assets": 0.25,
    "payables": 0.01,
    "accrued_payroll": 0.08,
    "other_current_liabilities": 0.08,
    "issued_capital": 0.01,
    "retained_earnings": 0.03,
    "other_operating_income": 0.10,
    "other_operating_gains": 0.20,
    "ebitda": 0.15,
    "financial_income": 0.08,
    "financial_costs": 0.01,
}


def financials(population: pd.DataFrame, lives: pd.DataFrame, rng: Generator) -> pd.DataFrame:
    """One row for each statement, by year and then in order of entry."""
    filed = np.flatnonzero(lives.files)
    batches = np.split(filed, range(_ROWS_PER_BATCH, len(filed), _ROWS_PER_BATCH))
    statements = [_statements(population, lives.iloc[rows], rng) for rows in batches]
    return pd.concat(statements, ignore_index=True)


def _statements(population: pd.DataFrame, books: pd.DataFrame, rng: Generator) -> pd.DataFrame:
    firm = population.loc[books.firm].set_axis(books.index)
    amounts = books[_FROM_THE_BOOKS].assign(
        **_assets(firm, books, rng), **_liabilities(firm, books, rng)
    )
    amounts["retained_earnings"] = books.equity - books.issued_capital
    amounts["ebitda"] = books.operating_profit + _part(amounts.tangible_fixed_assets, 0.08)
    for column, share in _SHARE_LEFT_BLANK.items():
        amounts[column] = amounts[column].mask(rng.random(len(books)) < share)

    market_value, equity_volatility = _market_data(firm, books, rng)
    heading = firm[["firm_id", "firm_name", "sector"]].assign(
        year=books.year, statement_date=quarter_end(books.year, 4)
    )
    return heading.join(amounts.astype("Int64")).assign(
        market_value=market_value.round().astype("Int64"),
        equity_volatility=equity_volatility.round(2),
    )


def _assets(firm: pd.DataFrame, books: pd.DataFrame, rng: Generator) -> dict[str, pd.Series]:
    noncurrent = _part(books.total_assets - books.cash, _near(firm.fixed_share, rng))
    current = books.total_assets - noncurrent
    working = current - books.cash
    receivables = _part(working, _near(firm.receivables_share, rng))
    tangible = _part(noncurrent, rng.beta(16, 4, len(firm)))
    return {
        "short_term_investments": _part(working - receivables, rng.uniform(0, 0.15, len(firm))),
        "receivables": receivables,
        "inventory": _part(working - receivables, rng.uniform(0.65, 0.85, len(firm))),
        "current_assets": current,
        "tangible_fixed_assets": tangible,
        "other_noncurrent_financial_assets": _part(noncurrent - tangible, rng.random(len(firm))),
    }


def _liabilities(firm: pd.DataFrame, books: pd.DataFrame, rng: Generator) -> dict[str, pd.Series]:
    short_term_debt = _part(books.financial_debt, _near(firm.short_term_share, rng))
    trade = _part(books.total_liabilities - books.financial_debt, rng.beta(32, 8, len(firm)))
    payables = _part(trade, rng.beta(30, 10, len(firm)))
    accrued_payroll = _part(trade - payables, rng.beta(6, 12, len(firm)))
    foreign_currency_debt = _part(books.financial_debt, firm.foreign_share)
    return {
        "short_term_debt": short_term_debt,
        "long_term_debt": books.financial_debt - short_term_debt,
        "foreign_currency_debt": foreign_currency_debt.where(firm.foreign_share > 0),
        "payables": payables,
        "accrued_payroll": accrued_payroll,
        "other_current_liabilities": trade - payables - accrued_payroll,
        "current_liabilities": short_term_debt + trade,
    }


def _market_data(
    firm: pd.DataFrame, books: pd.DataFrame, rng: Generator
) -> tuple[pd.Series, pd.Series]:
    """Shares are priced on book equity and earnings, and swing more where equity is thin."""
    mood = books.year.map(macro.conditions().market_mood)
    worth = (0.7 * books.equity + 6 * books.net_profit.clip(lower=0)).clip(
        lower=0.03 * books.total_assets
    )
    value = worth * np.exp(mood) * rng.lognormal(0, 0.15, len(firm))
    gearing = 1 + books.total_liabilities / value
    volatility = (0.08 + firm.volatility) * np.sqrt(gearing) * rng.lognormal(0, 0.15, len(firm))
    return value.where(firm.is_listed), volatility.clip(upper=2.5).where(firm.is_listed)


def _part(total: pd.Series, share: pd.Series | np.ndarray | float) -> pd.Series:
    """Rounded down, so that parts never add up to more than their total."""
    return np.floor(total * share)


def _near(usual_share: pd.Series, rng: Generator) -> pd.Series:
    return (usual_share + rng.normal(0, 0.04, len(usual_share))).clip(0, 1)
