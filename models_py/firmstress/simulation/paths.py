"""What every rule set offers: statements along each of a firm's paths, and a central one."""

from collections.abc import Iterable, Iterator
from typing import Protocol

import pandas as pd

from firmstress.arrays import Floats
from firmstress.simulation.draws import Draws

# One year's accounts by name, each with a value for every path. NaN is unknown.
Statements = dict[str, Floats]

# What the ratios are made of, in observed statements and in projected ones.
REPORTED = (
    "sales", "operating_costs", "operating_profit", "ebitda", "financial_costs",
    "profit_before_tax", "net_profit", "total_assets", "current_assets", "liquid_assets",
    "receivables", "inventory", "total_liabilities", "current_liabilities", "payables",
    "financial_debt", "short_term_debt", "long_term_debt", "equity", "retained_earnings",
    "market_value", "equity_volatility",
)  # fmt: skip
# What only a projection has. `interest_charged` is known even where `financial_costs` is not.
WORKINGS = (
    "interest_charged", "taxes", "dividends", "new_equity", "net_cash", "borrowing_need",
    "debt_by_rules", "debt_by_regression", "exchange_loss",
)  # fmt: skip
# A statement's `sales_source` is a position in this.
SALES_SOURCES = ("regression", "sector_shock", "gdp_growth", "twins")


class Paths(Protocol):
    def follow(self, path: pd.DataFrame, shocks: pd.DataFrame) -> Iterator[Statements]:
        """Each year in turn, with `sales_source` and `survival`, the chance of being there."""

    def central(self, years: Iterable[Statements]) -> Iterator[Statements]:
        """One statement for each firm, in the middle of its paths."""


class Projection(Protocol):
    @property
    def rule_set(self) -> str: ...

    @property
    def opening(self) -> pd.DataFrame:
        """The firms at the origin, in order of their ids."""

    @property
    def draws(self) -> Draws: ...

    @property
    def is_empirical(self) -> bool:
        """Otherwise no firm leaves, and the liquidity ratios keep their opening values."""

    def start(self, draws: Draws) -> Paths:
        """These of its draws, ready to follow one macro path after another."""
