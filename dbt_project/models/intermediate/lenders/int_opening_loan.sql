with reports as (
    select registry.* replace (coalesce(registry.lender_id, 'unknown') as lender_id)
    from {{ ref('stg_credit_registry') }} as registry
    inner join {{ ref('int_opening_period') }} as opening
        on registry.report_date between opening.first_day and opening.last_day
    where registry.balance is not null
),

-- Each lender's last full report. A month with under half of its fullest one's rows is a stray.
full_months as (
    select
        lender_id,
        last_day(report_date) as month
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
            and last_day(reports.report_date) = last_months.month
    qualify report_date = max(report_date) over (partition by firm_id, reports.lender_id, loan_id)
)

-- A negative amount is flagged when it is read, and counts as none.
select
    * replace (
        greatest(balance, 0) as balance,
        greatest(collateral, 0) as collateral,
        greatest(undrawn_amount, 0) as undrawn_amount,
        case when provisions_held is not null then greatest(provisions_held, 0) end
            as provisions_held
    ),
    row_number() over (
        order by
            lender_id, firm_id, loan_id, balance, undrawn_amount, collateral, maturity_date,
            interest_rate_pct, provisions_held, days_past_due
    )::integer as loan_number
from latest
where balance > 0 or undrawn_amount > 0
