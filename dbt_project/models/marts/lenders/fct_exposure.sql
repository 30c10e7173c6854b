with reports as (
    select registry.*
    from {{ ref('stg_credit_registry') }} as registry
    inner join
        {{ ref('int_timeline') }} as timeline
        on year(registry.report_date) = timeline.base_year
    where registry.balance is not null
),

-- A loan that is missing from the last quarter has been repaid or written off.
latest as (
    select * from reports
    qualify
        quarter(report_date) = max(quarter(report_date)) over ()
        and report_date = max(report_date) over (partition by firm_id, lender_id, loan_id)
),

exposures as (
    select
        coalesce(lender_id, 'unknown') as lender_id,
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
