-- Firms that have already failed for good are no risk of the scenario, nor of the observed rates.
with probabilities as (
    select * from {{ ref('fct_pd') }}
    where not has_failed
)

select
    scenario,
    model,
    year,
    {{ segment_columns() }},
    model in (select champion.model from {{ ref('int_champion') }} as champion) as is_champion,
    count(*)::integer as firms,
    {{ exact_sum('financial_debt') }} as debt,
    {{ exact_mean('pd') }} as mean_pd,
    median(pd) as median_pd,
    {{ ratio(exact_sum('pd * financial_debt'), 'debt') }} as debt_weighted_pd,
    {{ exact_mean('cumulative_pd') }} as mean_cumulative_pd,
    count(*) filter (is_at_risk)::integer as firms_at_risk,
    {{ exact_sum('financial_debt', 'is_at_risk') }} as debt_at_risk
from probabilities
group by scenario, model, year, {{ segment_grouping() }}
