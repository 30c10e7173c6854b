with fits as (
    select * from {{ ref('int_fitted_model') }}
),

training_rows as (
    select * from {{ ref('int_training_row') }}
    where year <= base_year
),

responsive as (
    select model from {{ ref('int_overlay_effect') }}
    where slope != 0
),

new_sectors as (
    select distinct base.sector
    from {{ ref('int_base_firm') }} as base
    anti join training_rows on base.sector = training_rows.sector
)

select
    'default models' as topic,
    'no_labels' as code,
    'There are no PDs: they need default labels up to the base year, '
    || 'from credit_registry or events. Without those, set default_rate to the usual yearly '
    || 'default rate, as in --set default_rate=0.02, to use a scorecard from listed US firms.'
        as message
where
    not exists (select 1 from training_rows)
    and not exists (select 1 from {{ ref('int_reference_model') }})
union all
select
    'default models' as topic,
    'model_not_fitted' as code,
    format('Not fitted: {}, as {}.', string_agg(model, ', ' order by model), reason) as message
from fits
where reason is not null and exists (select 1 from training_rows)
group by reason
union all
select
    'default models' as topic,
    'champion_not_fitted' as code,
    format('The champion is {}, because {} is not fitted.', model, {{ setting('champion') }})
        as message
from {{ ref('int_champion') }}
where model != {{ setting('champion') }}
union all
select
    'default models' as topic,
    'sectors_without_labels' as code,
    format(
        'These sectors have no labelled history and take the pooled effect: {}.',
        string_agg(sector, ', ' order by sector)
    ) as message
from new_sectors
where exists (select 1 from training_rows)
having count(*) > 0
union all
select
    'validation' as topic,
    'walk_forward_year_not_fitted' as code,
    format(
        'Some walk-forward years cannot be fitted for {}. In {}, {}.',
        string_agg(distinct model, ', ' order by model),
        max(year),
        first(reason order by year desc, model asc)
    ) as message
from {{ ref('int_walk_forward') }}
where reason is not null
having count(*) > 0
union all
select
    'default models' as topic,
    'champion_without_overlay' as code,
    'The champion has no macro overlay, so its first-year PDs are the same in every scenario.'
        as message
from {{ ref('int_champion') }}
anti join responsive using (model)
union all
select
    'default models' as topic,
    'champion_by_holdout' as code,
    'No walk-forward year lies at or before the base year, '
    || 'so the champion is chosen on the random split.' as message
from {{ ref('int_champion') }}
where chosen_by = 'holdout' and (select count(parameters) from fits) > 1
union all
select
    'default models' as topic,
    'firms_already_failed' as code,
    format(
        '{} firms of the base year have already failed. They have a PD of 1, and are in no mean.',
        count(*)
    ) as message
from {{ ref('int_base_feature') }}
where has_failed
having count(*) > 0
