with projected as (
    select * from {{ ref('int_projected_statement') }}
),

indicators as (
    select * from {{ ref('int_indicator') }}
)

select
    projected.* exclude (
        financial_costs, interest_charged, liquid_assets, retained_earnings, ebitda, market_value,
        long_term_debt
    ),
    projected.interest_charged as financial_costs,
    indicators.sales_growth,
    indicators.roa,
    indicators.leverage,
    indicators.interest_cover,
    projected.equity < 0 as has_negative_equity,
    projected.total_assets <= 0 as has_no_assets,
    projected.sales <= 0 as has_no_sales
from projected
inner join indicators
    on
        projected.scenario = indicators.scenario
        and projected.firm_id = indicators.firm_id
        and projected.year = indicators.year
