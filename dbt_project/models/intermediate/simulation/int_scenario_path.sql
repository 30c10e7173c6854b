{% set optional_columns = [
    'credit_to_gdp_pct', 'inflation_pct', 'unemployment_pct', 'stock_return_pct',
    'exchange_rate', 'commodity_price', 'nominal_gdp'
] %}

with scenarios as (
    select * from {{ ref('stg_scenarios') }}
),

credit_gaps as (
    select * from {{ ref('int_scenario_credit_gap') }}
),

base as (
    select history.*
    from {{ ref('int_macro_history') }} as history
    inner join {{ ref('int_timeline') }} as timeline on history.year = timeline.base_year
)

-- What a scenario leaves out holds its base-year value.
select
    scenarios.scenario,
    scenarios.year,
    scenarios.gdp_growth_pct,
    scenarios.policy_rate_pct,
    {% for name in optional_columns -%}
        coalesce(scenarios.{{ name }}, base.{{ name }}) as {{ name }},
    {% endfor -%}
    -- The regressions' slope is on the history's measure of a boom, so a path must use the same.
    coalesce(
        if(
            exists (select 1 from {{ ref('int_credit_ratio') }}),
            credit_gaps.credit_gap,
            scenarios.credit_boom
        ),
        base.credit_boom
    ) as credit_boom,
    scenarios.stock_return_pct is not null as is_stock_return_given
from scenarios
cross join base
left join
    credit_gaps
    on scenarios.scenario = credit_gaps.scenario and scenarios.year = credit_gaps.year
