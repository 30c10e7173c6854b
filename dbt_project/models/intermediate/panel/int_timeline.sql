with years as (
    select
        min(year) as first_year,
        coalesce({{ var('base_year') or 'null' }}, max(year)) as base_year
    from {{ ref('stg_financials') }}
)

select
    first_year,
    base_year,
    base_year - {{ var('backtest_years') }} as backtest_year
from years
