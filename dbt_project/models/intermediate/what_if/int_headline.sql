{{ config(materialized='view') }}

-- A formula: what-ifs and backtests apply this view to firms' outcomes along paths of their own.
with totals as (
    select
        scenario,
        year,
        'all' as breakdown,
        'all' as segment,
        {{ vulnerability_measures() }},
        {{ figures_with_luck() }} as figures
    from {{ ref('int_simulation') }}
    group by scenario, year
),

vulnerability as (
    {{ with_outcome_intervals('totals') }}
),

risks as (
    select
        scenario,
        year,
        model,
        'all' as breakdown,
        {{ risk_measures() }},
        {{ risk_intervals() }}
    from {{ ref('int_stressed_pd') }}
    where {{ is_in_headline() }}
    group by scenario, year, model
),

default_risk as (
    {{ with_model_choice('risks') }}
)

select * exclude (breakdown, segment) from vulnerability
full join default_risk using (scenario, year, breakdown)
order by scenario, year
