with mapped as (
    {{ under_panels_sectors(ref('stg_sector_shocks')) }}
),

shocks as (
    select
        mapped.*,
        scenarios.gdp_growth_pct
    from mapped
    left join {{ ref('stg_scenarios') }} as scenarios
        on mapped.scenario = scenarios.scenario and mapped.year = scenarios.year
)

select
    scenario,
    year,
    sector,
    sales_growth_pct / 100 as sales_change,
    output_growth_pct / 100 as output_change,
    price_change_pct / 100 as price_change,
    cost_change_pct / 100 as cost_change,
    gdp_growth_pct / 100 as scenario_growth,
    cost_elasticity,
    {{ setting('responses') }} = 'learned' as is_felt_at_once,
    reported_sector,
    source_file,
    source_line
from shocks
