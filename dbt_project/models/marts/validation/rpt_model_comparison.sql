with metrics as (
    select * from {{ ref('rpt_metric') }}
),

yearly as (
    select
        model,
        validation,
        population,
        count(auc)::integer as years,
        {{ exact_mean('auc') }} as mean_yearly_auc
    from metrics
    where breakdown = 'year'
    group by model, validation, population
)

select
    metrics.* exclude (breakdown, segment),
    yearly.years,
    yearly.mean_yearly_auc,
    metrics.defaults / metrics.firm_years as default_rate,
    model in (select champion.model from {{ ref('int_champion') }} as champion) as is_champion
from metrics
inner join yearly using (model, validation, population)
where metrics.breakdown = 'all'
