{% set with_own_rule = [
    'gdp_growth_pct', 'policy_rate_pct', 'stock_return_pct', 'unemployment_pct', 'credit_boom',
    'credit_spread_pct'
] %}
{% set growth = 'scenarios.gdp_growth_pct' %}

with neutral as (
    select * from {{ ref('int_neutral_year') }}
),

scenarios as (
    select
        scenarios.*,
        {{ unemployment_from_growth(
            growth, 'neutral', 'partition by scenarios.scenario order by scenarios.year'
        ) }} as by_rule
    from {{ ref('stg_scenarios') }} as scenarios
    cross join neutral
),

credit_gaps as (
    select * from {{ ref('int_scenario_credit_gap') }}
)

-- What a scenario leaves out is neutral, or follows its GDP growth.
select
    scenarios.scenario,
    scenarios.year,
    scenarios.gdp_growth_pct,
    scenarios.policy_rate_pct,
    {% for name in macro_variables(['level', 'price'], except=with_own_rule) -%}
        coalesce({{ last_given('scenarios.' ~ name) }}, neutral.{{ name }}) as {{ name }},
    {% endfor -%}
    {% for name in macro_variables(['flow'], except=with_own_rule) -%}
        coalesce(scenarios.{{ name }}, neutral.{{ name }}) as {{ name }},
    {% endfor -%}
    coalesce(scenarios.stock_return_pct, {{ stock_return_from_growth(growth, 'neutral') }})
        as stock_return_pct,
    coalesce(
        scenarios.unemployment_pct,
        {{ last_given('scenarios.unemployment_pct - scenarios.by_rule') }} + scenarios.by_rule,
        scenarios.by_rule
    ) as unemployment_pct,
    -- Left out, it follows each year's growth, in whatever path is made from this one.
    {{ last_given('scenarios.credit_spread_pct') }} as credit_spread_pct,
    -- The regressions' slope is on the history's measure of a boom, so a path must use the same.
    coalesce(
        if(
            exists (select 1 from {{ ref('int_credit_ratio') }}),
            credit_gaps.credit_gap,
            {{ last_given('scenarios.credit_boom') }}
        ),
        neutral.credit_boom
    ) as credit_boom,
    scenarios.rollover_rate,
    -- Left out, these are projected by int_cycle.
    scenarios.default_rate_pct,
    scenarios.loss_rate_pct,
    scenarios.npl_ratio_pct,
    scenarios.stock_return_pct is not null as is_stock_return_given
from scenarios
cross join neutral
left join
    credit_gaps
    on scenarios.scenario = credit_gaps.scenario and scenarios.year = credit_gaps.year
