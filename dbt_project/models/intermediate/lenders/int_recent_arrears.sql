{{ config(materialized='view') }}

with opening as (
    select * from {{ ref('int_opening_period') }}
    where is_after_base_year
),

borrowers as (
    select
        firm_id,
        bool_or(was_late) as was_late,
        max(worst_days_past_due) as days_past_due
    from {{ ref('int_opening_state') }}
    group by firm_id
),

failures as (
    select defaults.*
    from {{ ref('int_first_default') }} as defaults
    inner join opening on defaults.event_date <= opening.last_day
    where defaults.event_date >= opening.first_day or {{ setting('events_are_final') }}
)

select
    firm_id,
    year(opening.last_day)::integer as year,
    borrowers.was_late is not null as has_loan,
    failures.event_date is not null as has_default_event,
    has_default_event or borrowers.was_late as was_in_default,
    (borrowers.days_past_due * (not was_in_default)::integer)::double as days_late
from borrowers
full join failures using (firm_id)
cross join opening
