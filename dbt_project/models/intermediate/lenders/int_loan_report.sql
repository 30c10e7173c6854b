{{ config(materialized='view') }}

-- The year before the opening period shows what a lender that reports once a year already held.
select
    registry.* replace (coalesce(registry.lender_id, 'unknown') as lender_id),
    last_day(registry.report_date) as month,
    registry.report_date >= opening.first_day as is_in_period
from {{ ref('stg_credit_registry') }} as registry
inner join {{ ref('int_opening_period') }} as opening
    on registry.report_date between opening.first_day - interval 1 year and opening.last_day
where registry.balance is not null
qualify registry.report_date = max(registry.report_date) over (
    partition by
        coalesce(registry.lender_id, 'unknown'), registry.firm_id, registry.loan_id,
        last_day(registry.report_date)
)
