"""The input tables: their columns, their keys and what each row must have."""

from dataclasses import dataclass
from enum import Enum, auto


class Kind(Enum):
    """What a column holds, which decides how its cells are read."""

    ID = auto()
    TEXT = auto()
    YEAR = auto()
    DAYS = auto()
    AMOUNT = auto()
    PERCENT = auto()
    RATIO = auto()
    NUMBER_OR_FLAG = auto()
    DATE = auto()
    EVENT_TYPE = auto()
    RATING = auto()

    @property
    def sql_type(self) -> str:
        if self in (Kind.YEAR, Kind.DAYS):
            return "integer"
        if self is Kind.DATE:
            return "date"
        return "double" if self.is_number else "varchar"

    @property
    def is_number(self) -> bool:
        return self not in (Kind.ID, Kind.TEXT, Kind.DATE, Kind.EVENT_TYPE, Kind.RATING)


@dataclass(frozen=True)
class InputTable:
    name: str
    columns: dict[str, Kind]
    # A file needs at least one column of each group.
    required: tuple[tuple[str, ...], ...]
    # Two rows with the same key must agree.
    key: tuple[str, ...]
    is_optional: bool = False
    # Large tables can spare a row. In the others, one row changes the results.
    can_spare_rows: bool = False


def _amounts(*names: str) -> dict[str, Kind]:
    return dict.fromkeys(names, Kind.AMOUNT)


def _each(*names: str) -> tuple[tuple[str, ...], ...]:
    return tuple((name,) for name in names)


FINANCIALS = InputTable(
    name="financials",
    columns={
        "firm_id": Kind.ID,
        "year": Kind.YEAR,
        "sector": Kind.TEXT,
        "firm_name": Kind.TEXT,
        "country": Kind.TEXT,
        "statement_date": Kind.DATE,
        **_amounts(
            "total_assets",
            "total_liabilities",
            "equity",
            "short_term_debt",
            "long_term_debt",
            "sales",
            "operating_costs",
            "operating_profit",
            "net_profit",
            "cash",
            "short_term_investments",
            "receivables",
            "inventory",
            "current_assets",
            "tangible_fixed_assets",
            "other_noncurrent_financial_assets",
            "payables",
            "accrued_payroll",
            "other_current_liabilities",
            "current_liabilities",
            "issued_capital",
            "retained_earnings",
            "other_operating_income",
            "other_operating_gains",
            "ebitda",
            "financial_income",
            "financial_costs",
            "profit_before_tax",
            "taxes",
            "market_value",
            "foreign_currency_debt",
        ),
        "equity_volatility": Kind.RATIO,
    },
    required=(
        *_each("firm_id", "year", "total_assets"),
        ("total_liabilities", "equity"),
        ("short_term_debt", "long_term_debt"),
        ("sales",),
        ("operating_costs", "operating_profit"),
        ("net_profit",),
    ),
    key=("firm_id", "year"),
    can_spare_rows=True,
)

CREDIT_REGISTRY = InputTable(
    name="credit_registry",
    columns={
        "firm_id": Kind.ID,
        "report_date": Kind.DATE,
        "days_past_due": Kind.DAYS,
        "loan_id": Kind.ID,
        "lender_id": Kind.ID,
        "balance": Kind.AMOUNT,
        "rating": Kind.RATING,
    },
    required=_each("firm_id", "report_date", "days_past_due"),
    key=("firm_id", "lender_id", "loan_id", "report_date"),
    is_optional=True,
    can_spare_rows=True,
)

EVENTS = InputTable(
    name="events",
    columns={"firm_id": Kind.ID, "event_date": Kind.DATE, "event_type": Kind.EVENT_TYPE},
    required=_each("firm_id", "event_date", "event_type"),
    key=("firm_id", "event_date", "event_type"),
    is_optional=True,
)

MACRO = InputTable(
    name="macro",
    columns={
        "year": Kind.YEAR,
        "gdp_growth_pct": Kind.PERCENT,
        "policy_rate_pct": Kind.PERCENT,
        "credit_boom": Kind.NUMBER_OR_FLAG,
        "credit_to_gdp_pct": Kind.PERCENT,
        "inflation_pct": Kind.PERCENT,
        "unemployment_pct": Kind.PERCENT,
        "stock_return_pct": Kind.PERCENT,
        **_amounts("exchange_rate", "commodity_price", "nominal_gdp"),
    },
    required=_each("year", "gdp_growth_pct", "policy_rate_pct"),
    key=("year",),
)

SCENARIOS = InputTable(
    name="scenarios",
    columns={"scenario": Kind.ID, **MACRO.columns},
    required=(("scenario",), *MACRO.required),
    key=("scenario", "year"),
)

SECTOR_SHOCKS = InputTable(
    name="sector_shocks",
    columns={
        "scenario": Kind.ID,
        "year": Kind.YEAR,
        "sector": Kind.TEXT,
        "sales_growth_pct": Kind.PERCENT,
        "cost_elasticity": Kind.RATIO,
    },
    required=_each("scenario", "year", "sector", "sales_growth_pct"),
    key=("scenario", "year", "sector"),
    is_optional=True,
)

LENDERS = InputTable(
    name="lenders",
    columns={"lender_id": Kind.ID, **_amounts("capital", "provisions", "risk_weighted_assets")},
    required=_each("lender_id", "capital"),
    key=("lender_id",),
    is_optional=True,
)

# The small tables come first, so that a slip in one is reported before the long reads.
TABLES = (MACRO, SCENARIOS, SECTOR_SHOCKS, LENDERS, EVENTS, FINANCIALS, CREDIT_REGISTRY)
