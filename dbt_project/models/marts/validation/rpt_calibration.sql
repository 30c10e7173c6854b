with ranked as (
    select
        *,
        -- Equal PDs share a decile.
        ceil(10 * cume_dist() over (partition by model, validation order by pd))::integer as decile
    from {{ ref('int_prediction') }}
)

select
    model,
    validation,
    decile,
    {{ common_label() }},
    count(*)::integer as firm_years,
    count(*) filter (is_default)::integer as defaults,
    min(pd) as min_pd,
    max(pd) as max_pd,
    {{ exact_mean('pd') }} as mean_pd,
    defaults / firm_years as default_rate
from ranked
group by model, validation, decile
