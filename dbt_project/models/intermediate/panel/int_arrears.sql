-- A year with no report has no row.
select
    firm_id,
    year,
    max(max_days_past_due) as max_days_past_due,
    min(first_report) as first_report,
    max(last_report) as last_report,
    min(first_late_report) as first_late_report,
    max(last_late_report) as last_late_report
from {{ ref('int_registry_quarter') }}
group by all
