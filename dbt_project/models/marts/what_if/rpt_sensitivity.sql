{% set measures = [
    'mean_pd', 'debt_weighted_pd', 'debt_share_at_risk', 'debt_share_cover_below_1'
] %}

with grid as (
    select * from {{ ref('int_sensitivity') }}
),

unshocked as (
    select * from grid
    where gdp_shock_pct = 0 and rate_shock_pct = 0 and driver is null
),

reference as (
    select * from {{ ref('rpt_stress_summary') }}
    where breakdown = 'all'
)

select
    grid.scenario,
    grid.year,
    {% for name in measures -%}
        {{ on_all_draws('grid.' ~ name, 'unshocked.' ~ name, 'reference.' ~ name) }} as {{ name }},
    {% endfor -%}
    grid.gdp_shock_pct,
    grid.rate_shock_pct,
    grid.driver,
    grid.driver_shock
from grid
inner join unshocked on grid.year = unshocked.year
inner join reference on grid.scenario = reference.scenario and grid.year = reference.year
where
    grid.driver is not null
    or (
        list_contains({{ setting('gdp_shocks_pct') }}, grid.gdp_shock_pct)
        and list_contains({{ setting('rate_shocks_pct') }}, grid.rate_shock_pct)
    )
