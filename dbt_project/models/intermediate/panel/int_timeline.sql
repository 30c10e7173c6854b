with years as (
    select
        min(year) as first_year,
        coalesce({{ setting('base_year') }}, max(year)) as base_year
    from {{ ref('stg_financials') }}
)

select
    first_year,
    base_year,
    base_year - {{ setting('backtest_years') }} as backtest_year
from years
