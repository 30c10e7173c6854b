with opening as (
    select * from {{ ref('int_opening_period') }}
),

quarters as (
    select
        coalesce(reports.lender_id, 'unknown') as lender_id,
        reports.firm_id,
        date_trunc('quarter', reports.report_date) as quarter,
        max(reports.days_past_due) as max_days_past_due
    from {{ ref('stg_credit_registry') }} as reports
    inner join opening on reports.report_date between opening.first_day and opening.last_day
    group by all
),

borrowers as (
    select
        lender_id,
        firm_id,
        max(max_days_past_due) as worst_days_past_due,
        arg_max(max_days_past_due, quarter) as days_past_due,
        max(max(max_days_past_due)) over (partition by firm_id)
        >= {{ setting('default_days_past_due') }} as was_late
    from quarters
    group by lender_id, firm_id
)

select
    borrowers.*,
    {{ credit_state('failures.year is not null', 'borrowers.days_past_due', 'borrowers.was_late') }}
        as state
from borrowers
cross join opening
left join {{ ref('int_first_default') }} as failures
    on borrowers.firm_id = failures.firm_id and opening.last_day >= failures.event_date
