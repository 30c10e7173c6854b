with reports as (
    select registry.* replace (coalesce(registry.lender_id, 'unknown') as lender_id)
    from {{ ref('stg_credit_registry') }} as registry
    inner join
        {{ ref('int_timeline') }} as timeline
        on year(registry.report_date) = timeline.base_year
    where registry.balance is not null
),

-- Each lender's last full report. A month with under half of its fullest one's rows is a stray.
full_months as (
    select
        lender_id,
        month(report_date) as month
    from reports
    group by lender_id, month
    qualify 2 * count(*) >= max(count(*)) over (partition by lender_id)
),

last_months as (
    select
        lender_id,
        max(month) as month
    from full_months
    group by lender_id
),

-- A loan that is missing from it has been repaid, renewed or written off.
latest as (
    select reports.*
    from reports
    inner join last_months
        on
            reports.lender_id = last_months.lender_id
            and month(reports.report_date) = last_months.month
    qualify report_date = max(report_date) over (partition by firm_id, reports.lender_id, loan_id)
),

exposures as (
    select
        lender_id,
        firm_id,
        max(report_date) as report_date,
        {{ exact_sum('balance') }} as exposure
    from latest
    where balance > 0
    group by all
)

select
    exposures.*,
    base.firm_id is not null as has_statement
from exposures
left join {{ ref('int_base_firm') }} as base on exposures.firm_id = base.firm_id
