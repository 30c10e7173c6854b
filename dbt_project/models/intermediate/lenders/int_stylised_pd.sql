with champion as (
    select
        probabilities.scenario,
        probabilities.model,
        probabilities.year,
        median(probabilities.pd) as median_pd,
        median(probabilities.base_pd) as base_median_pd
    from {{ ref('int_stressed_pd') }} as probabilities
    semi join {{ ref('int_champion') }} as champion on probabilities.model = champion.model
    where {{ is_in_headline() }}
    group by all
),

medians as (
    select * from champion
    union all by name
    select
        scenario,
        'bottom_up' as model,
        year,
        median_pd,
        base_median_pd
    from {{ ref('int_bottom_up_pd') }}
    where variant = 'scenario'
)

-- The paper averages the last twelve months; with yearly figures, those are this one and the last.
select
    scenario,
    model,
    year,
    assumption.loss_share * (
        median_pd
        + coalesce(lag(median_pd) over (partition by scenario, model order by year), base_median_pd)
    ) / 2 as loss_pd
from medians
cross join {{ ref('int_loss_assumption') }} as assumption
