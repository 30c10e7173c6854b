with timeline as (
    select * from {{ ref('int_timeline') }}
),

opening as (
    select * from {{ ref('int_opening_period') }}
),

-- What the registry has said since the statements takes the place of what it said beside them.
recent as (
    select
        states.firm_id,
        bool_or(states.was_late) as was_late,
        max(states.worst_days_past_due) as days_past_due
    from {{ ref('int_opening_state') }} as states
    inner join opening on opening.is_after_base_year
    group by states.firm_id
),

borrowers as (
    select firm_id from recent
    union all
    -- As of the registry's last year, should it stop before the statements do.
    select arrears.firm_id
    from {{ ref('int_arrears') }} as arrears
    inner join timeline on arrears.year <= timeline.base_year
    inner join opening on not opening.is_after_base_year
    qualify arrears.year = max(arrears.year) over ()
)

-- The features of the base year's statements, which predict the first scenario year.
select
    features.* replace (
        case
            when not opening.is_after_base_year then features.was_in_default
            when first_defaults.year = features.year then true
            when first_defaults.year < features.year and {{ setting('events_are_final') }} then true
            else coalesce(recent.was_late, features.was_in_default)
        end as was_in_default,
        coalesce(recent.days_past_due * (not recent.was_late)::integer, features.days_late)
            as days_late
    ),
    coalesce(first_defaults.year <= year(opening.last_day), false)
    and (label_source.is_default_final or {{ setting('events_are_final') }}) as has_failed,
    -- Only a firm with a loan can fall behind on one.
    borrowers.firm_id is not null
    or (select count(anyone.firm_id) from borrowers as anyone) = 0
    or {{ setting('pd_population') }} = 'all' as can_default
from {{ ref('int_feature') }} as features
inner join timeline on features.year = timeline.base_year + 1
cross join opening
cross join {{ ref('int_label_source') }} as label_source
left join {{ ref('int_first_default') }} as first_defaults
    on features.firm_id = first_defaults.firm_id
left join borrowers on features.firm_id = borrowers.firm_id
left join recent on features.firm_id = recent.firm_id
