-- A year with no report has no row.
with reports as (
    select
        *,
        days_past_due >= {{ setting('default_days_past_due') }} as is_late
    from {{ ref('stg_credit_registry') }}
)

select
    firm_id,
    year(report_date)::integer as year,
    max(days_past_due) as max_days_past_due,
    min(report_date) as first_report,
    max(report_date) as last_report,
    min(report_date) filter (is_late) as first_late_report,
    max(report_date) filter (is_late) as last_late_report
from reports
group by all
