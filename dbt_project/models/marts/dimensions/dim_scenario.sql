with results as (
    select * from {{ ref('rpt_stress_summary') }}
    where breakdown = 'all'
),

growth as (
    select
        scenario,
        {{ exact_mean('gdp_growth_pct') }} as mean_growth
    from {{ ref('int_scenario_path') }}
    group by scenario
),

idle as (
    select
        scenario,
        string_agg(variable, ', ' order by variable) as variables_without_effect
    from {{ ref('int_idle_variable') }}
    group by scenario
),

-- Means over the years, as scenarios can differ in length and often share their first year.
outcomes as (
    select
        scenario,
        min(year) as first_year,
        max(year) as last_year,
        first(
            year order by
                mean_pd desc nulls last, debt_share_cover_below_1 desc nulls last, year desc
        ) as peak_year,
        {{ exact_mean('mean_pd') }} as default_risk,
        {{ exact_mean('debt_share_cover_below_1') }} as thin_cover
    from results
    group by scenario
)

select
    scenario,
    outcomes.first_year,
    outcomes.last_year,
    outcomes.peak_year,
    row_number() over (
        order by
            outcomes.default_risk desc nulls last, outcomes.thin_cover desc nulls last,
            growth.mean_growth asc, scenario asc
    )::integer as severity_rank,
    severity_rank = 1 as is_worst,
    scenario in (select paths.scenario from {{ ref('int_reference_path') }} as paths)
        as is_reference,
    case
        when count(outcomes.default_risk) over () > 0 then 'mean_pd'
        when count(outcomes.thin_cover) over () > 0 then 'debt_share_cover_below_1'
        else 'gdp_growth_pct'
    end as severity_measure,
    idle.variables_without_effect
from outcomes
inner join growth using (scenario)
left join idle using (scenario)
