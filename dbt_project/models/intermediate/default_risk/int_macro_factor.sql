with paths as (
    select * from {{ ref('dim_scenario_year') }}
)

-- The macro overlay's variables. Rates and unemployment trend for decades, so their changes enter.
select distinct
    case when now.is_projected then now.scenario end as scenario,
    now.year,
    now.gdp_growth_pct,
    now.stock_return_pct,
    now.policy_rate_pct - lagged.policy_rate_pct as policy_rate_change_pct,
    now.unemployment_pct - lagged.unemployment_pct as unemployment_change_pct
from paths as now
left join paths as lagged on {{ is_lag_of('lagged', 'now', keys=['scenario']) }}
