"""The `credit_registry` table: each loan at each quarter end, with arrears that match the draws.

A firm keeps a few credit lines for life, each with one lender and a fixed share of its debt. A line
is renewed as a new loan every few years. Text columns are categorical, to keep the table small.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from numpy.random import Generator

from firmstress_cli.demo.lenders import MARKET_SHARES
from firmstress_cli.demo.macro import BASE_YEAR
from firmstress_cli.demo.quarters import DAYS_IN_QUARTER, quarter_end

FIRST_REPORT_YEAR = 2005
DEFAULT_DAYS = 30
RATING_FROM_DAYS = {"A": 0, "B": 30, "C": 60, "D": 120, "E": 180}
BORROWER_COLUMNS = [
    "firm",
    "year",
    "opening_debt",
    "financial_debt",
    "last_quarter",
    "true_pd",
    "is_default",
    "fails",
]
_RENEWALS_PER_LINE = 10  # at most, so a loan's number is its line's followed by one digit


def credit_registry(
    population: pd.DataFrame, borrowers: pd.DataFrame, rng: Generator
) -> pd.DataFrame:
    """`borrowers` holds the firm-years to report on."""
    lines = _credit_lines(population, rng)
    reports = pd.concat(_all_reports(borrowers, lines, rng), ignore_index=True)
    return _with_names(reports, population)


def _all_reports(
    borrowers: pd.DataFrame, lines: pd.DataFrame, rng: Generator
) -> Iterator[pd.DataFrame]:
    december_arrears = np.zeros(lines.firm.nunique(), dtype="int16")
    for year in range(FIRST_REPORT_YEAR, BASE_YEAR + 1):
        firms = borrowers[borrowers.year == year]
        arrears = _days_past_due(firms, december_arrears[firms.firm], rng)
        yield from _reports(year, firms, arrears, lines)
        december_arrears[:] = 0
        december_arrears[firms.firm] = arrears[:, -1]


def _credit_lines(population: pd.DataFrame, rng: Generator) -> pd.DataFrame:
    firm = population.index.repeat(population.loans).to_numpy()
    weight = rng.gamma(2, size=len(firm))
    is_first = np.diff(firm, prepend=-1) > 0
    lines = {
        "firm": firm,
        "lender": rng.choice(len(MARKET_SHARES), len(firm), p=list(MARKET_SHARES.values())),
        "share": weight / np.bincount(firm, weight)[firm],
        "term": rng.integers(3, 8, len(firm)),
        "age": rng.integers(0, 7, len(firm)),
        # A firm in trouble keeps paying some of its lenders, but never all.
        "is_paid_last": is_first | (rng.random(len(firm)) < 0.5),
    }
    return pd.DataFrame(lines).reset_index(names="line")


def _days_past_due(firms: pd.DataFrame, opening: np.ndarray, rng: Generator) -> np.ndarray:
    """Firms by quarters. Arrears reach 30 days in some report exactly when the firm defaults."""
    count = len(firms)
    last_quarter = firms.last_quarter.to_numpy()
    onset = np.where(opening >= DEFAULT_DAYS, 1, rng.integers(1, last_quarter + 1))
    end = np.where(firms.fails, 4, onset + rng.geometric(0.55, count) - 1)

    arrears = [opening]
    for quarter in range(1, 5):
        is_late = firms.is_default & (onset <= quarter) & (quarter <= end)
        fresh = rng.integers(DEFAULT_DAYS, DAYS_IN_QUARTER, count)
        late = np.where(arrears[-1] >= DEFAULT_DAYS, arrears[-1] + DAYS_IN_QUARTER, fresh)
        slips = rng.random(count) < 0.03 + 0.2 * firms.true_pd
        days = np.where(is_late, late, slips * rng.integers(1, DEFAULT_DAYS, count))
        arrears.append(days * (quarter <= last_quarter))
    return np.column_stack(arrears[1:])


def _reports(
    year: int, firms: pd.DataFrame, arrears: np.ndarray, lines: pd.DataFrame
) -> Iterator[pd.DataFrame]:
    """The year's four reports. Debt moves in a straight line between two year ends."""
    debts = firms[["firm", "opening_debt", "financial_debt", "last_quarter"]]
    loans = lines.merge(debts.assign(row=np.arange(len(firms))), on="firm")
    renewals = (year - FIRST_REPORT_YEAR + loans.age) // loans.term
    loans["loan"] = loans.line * _RENEWALS_PER_LINE + renewals

    for quarter in range(1, 5):
        live = loans[quarter <= loans.last_quarter]
        debt = live.opening_debt + (live.financial_debt - live.opening_debt) * quarter / 4
        report = {
            "firm": live.firm.astype("int32"),
            "loan": live.loan.astype("int32"),
            "lender": live.lender.astype("int8"),
            "report_date": np.full(len(live), quarter_end(year, quarter)),
            "balance": np.ceil(debt * live.share).astype("int64"),
            "days_past_due": (arrears[live.row, quarter - 1] * live.is_paid_last).astype("int16"),
        }
        yield pd.DataFrame(report)


def _with_names(reports: pd.DataFrame, population: pd.DataFrame) -> pd.DataFrame:
    loan, loan_numbers = pd.factorize(reports.loan)
    loan_ids = "L" + loan_numbers.astype("str").str.zfill(9)
    rating = np.digitize(reports.days_past_due, list(RATING_FROM_DAYS.values())) - 1
    columns = {
        "firm_id": pd.Categorical.from_codes(reports.firm, population.firm_id),
        "loan_id": pd.Categorical.from_codes(loan, loan_ids),
        "lender_id": pd.Categorical.from_codes(reports.lender, list(MARKET_SHARES)),
        "report_date": reports.report_date,
        "balance": reports.balance,
        "days_past_due": reports.days_past_due,
        "rating": pd.Categorical.from_codes(rating, list(RATING_FROM_DAYS)),
    }
    return pd.DataFrame(columns, copy=False)
