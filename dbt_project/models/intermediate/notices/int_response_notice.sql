with statuses as (
    select
        fitness.*,
        champion.model is not null as is_champion
    from {{ ref('int_model_fitness') }} as fitness
    left join {{ ref('int_champion') }} as champion on fitness.model = champion.model
),

notices as (
    select
        'pds_borrowed' as code,
        format(
            'The PDs are not learned from these firms. Their ranking is borrowed from a scorecard '
            || 'of listed US firms, their level is assumed to be {:g}% in a usual year, and their '
            || 'response to the economy is assumed too.',
            100 * {{ setting('default_rate') }}
        ) as message
    from {{ ref('int_reference_model') }}
    union all
    select
        'default_rate_unused' as code,
        'default_rate is not used, as models could be fitted on the labels.' as message
    where
        {{ setting('default_rate') }} is not null
        and not exists (select 1 from {{ ref('int_reference_model') }})
    union all
    select
        'champion_unfit_for_stress' as code,
        format(
            'The champion, {}, is not fit for stress: it misorders {}. Do not quote its PDs.',
            model, misordered
        ) as message
    from statuses
    where is_champion and not is_fit_for_stress
    union all
    select
        'models_unfit_for_stress' as code,
        format(
            'Not fit for stress, as they give a worse path a lower PD: {}. See rpt_ordering_check.',
            string_agg(model, ', ' order by model)
        ) as message
    from statuses
    where not is_champion and not is_fit_for_stress
    having count(*) > 0
    union all
    select
        'firms_without_loans' as code,
        format(
            '{} firms of the base year have no loan in the registry, and are in no headline PD.',
            count(*)
        ) as message
    from {{ ref('int_base_feature') }}
    where not can_default and exists (select 1 from {{ ref('int_champion') }})
    having count(*) > 0
)

select
    'default models' as topic,
    code,
    message
from notices
