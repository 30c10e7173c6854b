with shocks (scenario, growth_points, rate_points) as (
    values
    ('boom', 2, 0),
    ('calm', 0, 0),
    ('recession', -5, 0),
    ('recession with a rate cut', -5, -3),
    ('rate rise', 0, 3),
    ('lost sales', 0, 0)
),

neutral as (
    select * from {{ ref('int_neutral_year') }}
),

{% set growth = 'neutral.gdp_growth_pct + shocks.growth_points' %}

-- Three years of each, for judging whether a model puts them in order.
paths as (
    select
        shocks.scenario,
        neutral.* replace (
            (neutral.year + horizons.horizon)::integer as year,
            {{ growth }} as gdp_growth_pct,
            null::double as credit_spread_pct,
            greatest(
                neutral.policy_rate_pct + shocks.rate_points, least(neutral.policy_rate_pct, 0)
            ) as policy_rate_pct,
            {{ stock_return_from_growth(growth, 'neutral') }} as stock_return_pct,
            {{ unemployment_from_growth(
                growth, 'neutral', 'partition by shocks.scenario order by horizons.horizon'
            ) }} as unemployment_pct
        )
    from shocks
    cross join neutral
    cross join range(1, 4) as horizons (horizon)
),

driven as (
    {{ drivers('paths') }}
)

select * from driven
