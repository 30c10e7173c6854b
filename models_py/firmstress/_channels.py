"""The channels by which a scenario's variables reach firms' accounts. Each is one declaration."""

from typing import Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

Account = Literal["sales", "costs", "prices", "interest_rate", "debt", "market_value"]
# A firm's opening amounts, and its responses, whether learned or given.
Exposure = Literal[
    "total_assets", "sales", "operating_costs", "financial_debt", "long_term_debt",
    "foreign_currency_debt", "inventory", "receivables", "payables", "liquid_assets",
    "sales_to_gdp", "variable_rate_share", "later_rate_share", "foreign_debt_share",
]  # fmt: skip
_PURE_NUMBERS = (
    None, "sales_to_gdp", "variable_rate_share", "later_rate_share", "foreign_debt_share",
)  # fmt: skip


class Channel(BaseModel):
    """In year t, `account` moves by strength * exposure / per * change in `driver` in t - lag.

    The change is in points over 100 for a rate, and in logs for a price. The account moves in
    logs, apart from `interest_rate`, which moves in points over 100. `prices` are all amounts,
    and `debt` is revalued like a foreign currency, with the loss among financial costs.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    driver: str  # A column of the scenarios.
    account: Account
    exposure: Exposure | None = None
    per: Exposure | None = None
    strength: float = 1
    lag: int = Field(default=0, ge=0, le=10)

    @model_validator(mode="after")
    def _require_no_unit(self) -> Self:
        if (self.exposure in _PURE_NUMBERS) != (self.per in _PURE_NUMBERS):
            raise ValueError("an amount needs another, as in exposure: inventory, per: sales")
        return self


CHANNELS = (
    Channel(driver="gdp_growth_pct", account="sales", exposure="sales_to_gdp"),
    Channel(driver="inflation_pct", account="prices"),
    Channel(driver="policy_rate_pct", account="interest_rate", exposure="variable_rate_share"),
    Channel(driver="policy_rate_pct", account="interest_rate", exposure="later_rate_share", lag=1),
    Channel(driver="credit_spread_pct", account="interest_rate", exposure="variable_rate_share"),
    Channel(
        driver="credit_spread_pct", account="interest_rate", exposure="later_rate_share", lag=1
    ),
    Channel(driver="stock_return_pct", account="market_value"),
    Channel(driver="exchange_rate", account="debt", exposure="foreign_debt_share"),
)
