{% set keys = ['scenario', 'firm_id'] %}

-- Debt keeps its base-year maturity mix, and a firm that had none borrows short.
with projected as (
    select
        simulated.*,
        coalesce(
            simulated.financial_debt * {{ ratio('base.long_term_debt', 'base.financial_debt') }},
            base.long_term_debt
        ) as long_term_debt
    from {{ ref('int_projected_statement') }} as simulated
    inner join {{ ref('int_base_firm') }} as base on simulated.firm_id = base.firm_id
),

timeline as (
    select * from {{ ref('int_timeline') }}
),

paths as (
    select * from {{ ref('int_scenario_path') }}
),

held as (
    select held.*
    from {{ ref('int_held_feature') }} as held
    inner join timeline on held.year = timeline.base_year
),

-- Each scenario starts from the same observed years.
statements as (
    select * from projected
    union all by name
    select
        paths.scenario,
        observed.*
    from {{ ref('int_firm_year') }} as observed
    inner join timeline on observed.year between timeline.base_year - 1 and timeline.base_year
    inner join paths on paths.year = timeline.base_year + 1
)

select
    now.scenario,
    now.firm_id,
    now.year + 1 as year,
    now.sector,
    now.size_class,
    {{ statement_ratios() }},
    {{ economy_features('paths') }},
    (now.year + 1 - held.first_year)::double as years_in_panel,
    held.* exclude (firm_id, year, first_year)
from projected as now
inner join statements as lagged on {{ is_lag_of('lagged', 'now', keys=keys) }}
left join statements as earlier on {{ is_lag_of('earlier', 'now', years=2, keys=keys) }}
inner join held on now.firm_id = held.firm_id
inner join paths on now.scenario = paths.scenario and now.year = paths.year
