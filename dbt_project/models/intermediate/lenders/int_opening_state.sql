with opening as (
    select * from {{ ref('int_opening_period') }}
),

borrowers as (
    select
        quarters.lender_id,
        quarters.firm_id,
        max(quarters.max_days_past_due) as worst_days_past_due,
        arg_max(quarters.max_days_past_due, quarters.last_report) as days_past_due,
        bool_or(count(quarters.last_late_report) > 0)
            over (partition by quarters.firm_id) as was_late
    from {{ ref('int_registry_quarter') }} as quarters
    inner join opening on quarters.last_report between opening.first_day and opening.last_day
    group by quarters.lender_id, quarters.firm_id
)

select
    borrowers.*,
    {{ credit_state('failures.year is not null', 'borrowers.days_past_due', 'borrowers.was_late') }}
        as state
from borrowers
cross join opening
left join {{ ref('int_first_default') }} as failures
    on borrowers.firm_id = failures.firm_id and opening.last_day >= failures.event_date
