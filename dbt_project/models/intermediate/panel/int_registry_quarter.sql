-- The one pass over the registry's whole history, which can be far larger than all else.
with reports as (
    select
        *,
        days_past_due >= {{ setting('default_days_past_due') }} as is_late
    from {{ ref('stg_credit_registry') }}
)

select
    firm_id,
    coalesce(lender_id, 'unknown') as lender_id,
    year(report_date)::integer as year,
    quarter(report_date)::integer as quarter,
    max(days_past_due) as max_days_past_due,
    max(rating) as worst_rating,
    min(report_date) as first_report,
    max(report_date) as last_report,
    min(report_date) filter (is_late) as first_late_report,
    max(report_date) filter (is_late) as last_late_report
from reports
group by all
