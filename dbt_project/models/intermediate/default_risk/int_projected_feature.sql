with projected as (
    select * from {{ ref('int_projected_statement') }}
),

scenarios as (
    select distinct scenario from {{ ref('int_scenario_path') }}
),

-- Each scenario starts from the same observed year.
statements as (
    select * from projected
    union all by name
    select *
    from {{ ref('int_base_firm') }}
    cross join scenarios
)

select
    now.scenario,
    now.firm_id,
    now.year + 1 as year,
    now.sector,
    now.size_class,
    {{ statement_ratios('now', 'lagged') }}
from projected as now
inner join statements as lagged on {{ is_lag_of('lagged', 'now', keys=['scenario', 'firm_id']) }}
