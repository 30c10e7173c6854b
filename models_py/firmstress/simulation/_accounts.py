"""The names in a path's statement. A misspelt or missing one fails the type check."""

from typing import Literal

from firmstress import _channels

# What the ratios are made of, in observed statements and in projected ones.
Reported = Literal[
    "sales", "operating_costs", "operating_profit", "ebitda", "financial_costs",
    "profit_before_tax", "net_profit", "total_assets", "current_assets", "liquid_assets",
    "receivables", "inventory", "total_liabilities", "current_liabilities", "payables",
    "financial_debt", "short_term_debt", "long_term_debt", "equity", "retained_earnings",
    "market_value", "equity_volatility",
]  # fmt: skip
# What only a projection has. `interest_charged` is known even where `financial_costs` is not.
Working = Literal[
    "interest_charged", "taxes", "dividends", "new_equity", "net_cash", "borrowing_need",
    "debt_by_rules", "debt_by_regression", "exchange_loss",
]  # fmt: skip
# What goes with a path's accounts.
Trait = Literal[
    "survival", "sales_source", "size_rank", "has_financial_costs", "foreign_currency_debt",
    "payout", "loan_rate", "sales_to_gdp", "costs_to_sales", "assets_to_sales", "tax_rate",
    "variable_rate_share", "later_rate_share", "foreign_debt_share", "usual_foreign_share",
    "sectorless_slope", "sector_growth_pct", "cost_pass_through", "demand_elasticity",
]  # fmt: skip
# What a year of cash adds to them.
Cash = Literal[
    "cash_shortfall", "debt_due", "cut_off_shift", "aid", "debt_service_owed", "tax_owed",
]  # fmt: skip
Name = Reported | Working | Cash | Trait | _channels.Trait
