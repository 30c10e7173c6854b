"""The forms in which a series can come, and which of them each column can be made from."""

from enum import StrEnum


class Form(StrEnum):
    # An amount, an index, a price, or a rate such as that of interest or unemployment.
    LEVEL = "level"
    # Percent changes: of a whole year, on the period before, the same compounded to a year's
    # pace, and on the same period of the year before.
    ANNUAL = "annual"
    GROWTH = "growth"
    ANNUALISED = "annualised"
    YEAR_ON_YEAR = "year_on_year"
    # Foreign currency per local unit.
    INVERSE = "inverse"
    # A flow at a year's pace, as the United States reports a quarter's GDP.
    ANNUALISED_LEVEL = "annualised_level"


CHANGES = (Form.ANNUAL, Form.GROWTH, Form.ANNUALISED, Form.YEAR_ON_YEAR)

_REAL_PRICES = ("energy_price", "wage_index", "carbon_price", "own_price_1", "own_price_2")
FORMS: dict[str, tuple[Form, ...]] = {
    "gdp_growth_pct": (Form.LEVEL, *CHANGES),
    "policy_rate_pct": (Form.LEVEL,),
    "credit_boom": (Form.LEVEL,),
    "credit_to_gdp_pct": (Form.LEVEL,),
    "inflation_pct": (Form.LEVEL, *CHANGES),
    "unemployment_pct": (Form.LEVEL,),
    "stock_return_pct": (Form.LEVEL, *CHANGES),
    "exchange_rate": (Form.LEVEL, Form.INVERSE),
    "commodity_price": (Form.LEVEL,),
    "credit_spread_pct": (Form.LEVEL,),
    "nominal_gdp": (Form.LEVEL, Form.ANNUALISED_LEVEL),
    **dict.fromkeys(_REAL_PRICES, (Form.LEVEL,)),
    **dict.fromkeys(["import_tariff_pct", "export_tariff_pct", "emissions_cut_pct"], (Form.LEVEL,)),
    "default_rate_pct": (Form.LEVEL,),
    "loss_rate_pct": (Form.LEVEL,),
    "npl_ratio_pct": (Form.LEVEL,),
}
REQUIRED = ("gdp_growth_pct", "policy_rate_pct")
GROWTH_COLUMNS = ("gdp_growth_pct", "inflation_pct", "stock_return_pct")
# These have a unit, so a scenario's values mean something only beside the same series' history.
PRICE_COLUMNS = ("exchange_rate", "commodity_price", "nominal_gdp", *_REAL_PRICES)
