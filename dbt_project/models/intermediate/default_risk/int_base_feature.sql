with timeline as (
    select * from {{ ref('int_timeline') }}
),

opening as (
    select * from {{ ref('int_opening_period') }}
),

recent as (
    select * from {{ ref('int_recent_arrears') }}
),

borrowers as (
    select firm_id from recent
    where has_loan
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
        coalesce(recent.was_in_default, features.was_in_default) as was_in_default,
        coalesce(recent.days_late, features.days_late) as days_late
    ),
    coalesce(first_defaults.event_date <= opening.last_day, false)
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
