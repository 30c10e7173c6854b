-- A year with no report has no row.
select
    firm_id,
    year(report_date)::integer as year,
    max(days_past_due) as max_days_past_due
from {{ ref('stg_credit_registry') }}
group by all
