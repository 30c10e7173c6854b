with fits as (
    select * from {{ ref('int_fitted_model') }}
),

training_rows as (
    select * from {{ ref('int_training_row') }}
    where not is_after_base_year
),

new_sectors as (
    select distinct base.sector
    from {{ ref('int_base_firm') }} as base
    anti join training_rows on base.sector = training_rows.sector
)

select
    'default models' as topic,
    'There are no PDs: they need default labels up to the base year, '
    || 'from credit_registry or events.' as message
where not exists (select 1 from training_rows)
union all
select
    'default models' as topic,
    format('Not fitted: {}, as {}.', string_agg(model, ', ' order by model), reason) as message
from fits
where reason is not null and exists (select 1 from training_rows)
group by reason
union all
select
    'default models' as topic,
    format('The champion is {}, because {{ var("champion") }} is not fitted.', model) as message
from {{ ref('int_champion') }}
where '{{ var("champion") or "" }}' not in ('', model)
union all
select
    'default models' as topic,
    format(
        'These sectors have no labelled history and take the pooled effect: {}.',
        string_agg(sector, ', ' order by sector)
    ) as message
from new_sectors
where exists (select 1 from training_rows)
having count(*) > 0
