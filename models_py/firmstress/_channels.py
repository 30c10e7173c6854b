"""The channels by which a scenario's variables reach firms' accounts. Each is one declaration."""

from typing import Literal, Self, get_args

from pydantic import BaseModel, ConfigDict, Field, model_validator

# These move by shares of sales, with the driver's whole rise since the base year.
MarketAccount = Literal["input_costs", "own_costs", "selling_prices"]
Account = Literal[
    "sales", "costs", "prices", "interest_rate", "debt", "market_value", MarketAccount
]
# From a firm's own column, or else from sector_traits.
Trait = Literal[
    "energy_cost_share", "energy_sales_share", "commodity_cost_share", "commodity_sales_share",
    "wage_share", "export_share", "import_share", "emissions_per_sales",
    "supply_chain_emissions_per_sales", "own_share_1", "own_share_2",
]  # fmt: skip
_Response = Literal["sales_to_gdp", "variable_rate_share", "later_rate_share", "foreign_debt_share"]
_Amount = Literal[
    "total_assets", "sales", "operating_costs", "financial_debt", "long_term_debt",
    "foreign_currency_debt", "inventory", "receivables", "payables", "liquid_assets",
]  # fmt: skip
Exposure = Literal[_Amount, _Response, Trait]
# Rates over a year, which have no level to rise.
FLOWS = ("gdp_growth_pct", "inflation_pct", "stock_return_pct")


def is_price(driver: str) -> bool:
    """Whether it moves in proportions. A carbon price may start from zero, so it does not."""
    return not driver.endswith("_pct") and driver not in ("carbon_price", "credit_boom")


class Channel(BaseModel):
    """In year t, `account` moves by strength * exposure / per * change in `driver` in t - lag.

    The change is in points over 100 for a rate, and in logs for a price. The account moves in
    logs, apart from `interest_rate`, which moves in points over 100. `prices` are all amounts,
    and `debt` is revalued like a foreign currency, with the loss among financial costs.

    `input_costs`, `own_costs` and `selling_prices` move in shares of sales instead, by a price's
    proportional rise since the base year. Part of both costs is passed on, but only that of
    `input_costs` reaches the customers in the input-output table.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    driver: str  # A column of the scenarios.
    account: Account
    exposure: Exposure | None = None
    per: Exposure | None = None
    strength: float = 1
    lag: int = Field(default=0, ge=0, le=10)

    @property
    def is_of_markets(self) -> bool:
        return self.account in get_args(MarketAccount)

    @model_validator(mode="after")
    def _require_no_unit(self) -> Self:
        if (self.exposure in get_args(_Amount)) != (self.per in get_args(_Amount)):
            raise ValueError("an amount needs another, as in exposure: inventory, per: sales")
        if self.is_of_markets and self.driver in FLOWS:
            raise ValueError(f"{self.account} needs a price or a level as its driver")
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
    Channel(driver="exchange_rate", account="selling_prices", exposure="export_share"),
    Channel(driver="exchange_rate", account="input_costs", exposure="import_share"),
    Channel(driver="energy_price", account="selling_prices", exposure="energy_sales_share"),
    Channel(driver="energy_price", account="input_costs", exposure="energy_cost_share"),
    Channel(driver="commodity_price", account="selling_prices", exposure="commodity_sales_share"),
    Channel(driver="commodity_price", account="input_costs", exposure="commodity_cost_share"),
    Channel(driver="wage_index", account="input_costs", exposure="wage_share"),
    Channel(driver="import_tariff_pct", account="input_costs", exposure="import_share"),
    Channel(driver="export_tariff_pct", account="own_costs", exposure="export_share"),
    Channel(driver="carbon_price", account="input_costs", exposure="emissions_per_sales"),
    Channel(
        driver="carbon_price", account="own_costs", exposure="supply_chain_emissions_per_sales"
    ),
)
