select
    year,
    gdp_growth_pct,
    policy_rate_pct,
    credit_boom,
    credit_to_gdp_pct,
    inflation_pct,
    unemployment_pct,
    stock_return_pct,
    exchange_rate,
    commodity_price,
    nominal_gdp
from {{ source('raw', 'macro') }}
