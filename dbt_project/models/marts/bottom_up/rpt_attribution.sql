with variants as (
    select * from {{ ref('int_champion_variant') }}
    unpivot (pd for measure in (mean_pd, median_pd, debt_weighted_pd))
),

scenarios as (
    select * from (
        select * from {{ ref('rpt_default_risk') }}
        where is_champion and breakdown = 'all'
    ) as champion
    unpivot (pd for measure in (mean_pd, median_pd, debt_weighted_pd))
),

outcomes as (
    select
        scenario,
        variants.variant,
        scenarios.model,
        year,
        measure,
        {{ on_all_draws('variants.pd', 'whole.pd', 'scenarios.pd') }} as pd
    from variants
    inner join scenarios using (scenario, year, measure)
    inner join variants as whole using (scenario, year, measure)
    where whole.variant = 'scenario'
    union all
    select
        scenario,
        variant,
        'bottom_up' as model,
        year,
        'median_pd' as measure,
        median_pd as pd
    from {{ ref('int_bottom_up_pd') }}
),

framed as (
    select
        *,
        max(pd) filter (variant = 'benchmark') over same_case as benchmark_pd,
        max(pd) filter (variant = 'scenario') over same_case as scenario_pd,
        case
            when variant = 'policies' then scenario_pd - pd
            -- An indirect effect is what the input-output table adds to the direct one.
            else pd - coalesce(lag(pd) over same_driver, benchmark_pd)
        end as effect
    from outcomes
    window
        same_case as (partition by scenario, model, year, measure),
        same_driver as (
            partition by scenario, model, year, measure, replace(variant, '_indirect', '')
            order by variant
        )
)

-- The scenario's own row becomes the cross effect: what the variables one at a time leave over.
select
    scenario,
    model,
    year,
    measure,
    if(variant = 'scenario', 'cross_effect', variant) as driver,
    effect - if(
        variant = 'scenario',
        sum((effect * (variant != 'scenario')::integer)::decimal(38, 18))
            over (partition by scenario, model, year, measure)
        ::double,
        0
    ) as contribution,
    benchmark_pd,
    scenario_pd
from framed
where
    variant != 'benchmark' and benchmark_pd is not null and scenario_pd is not null
    -- A variable that the model does not read has no row, rather than a contribution of zero.
    and (variant = 'scenario' or effect != 0)
