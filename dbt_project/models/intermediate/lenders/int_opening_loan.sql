with months as (
    select * from {{ ref('int_lender_report') }}
    where month >= last_full_month
),

reports as (
    select reports.*
    from {{ ref('int_loan_report') }} as reports
    semi join months on reports.lender_id = months.lender_id and reports.month = months.month
    anti join {{ ref('int_moved_loan') }} as moved
        on
            reports.lender_id = moved.lender_id
            and reports.firm_id = moved.firm_id
            and reports.loan_id is not distinct from moved.loan_id
),

still_held as (
    select
        reports.lender_id,
        count(distinct reports.firm_id) as borrowers
    from reports
    semi join months
        on reports.lender_id = months.lender_id and reports.month = months.last_full_month
    group by reports.lender_id
),

-- A later report is a stray if it has under half of the borrowers that have not moved elsewhere.
last_months as (
    select
        months.lender_id,
        max(months.month) as month
    from months
    left join still_held on months.lender_id = still_held.lender_id
    where 2 * months.borrowers >= coalesce(still_held.borrowers, 0)
    group by months.lender_id
),

-- A loan that is missing from the last report has been repaid, renewed, sold or written off.
latest as (
    select * exclude (month, is_in_period) from reports
    semi join last_months using (lender_id, month)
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
