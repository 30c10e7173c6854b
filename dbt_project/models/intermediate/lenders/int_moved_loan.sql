with months as (
    select * from {{ ref('int_lender_report') }}
),

reports as (
    select
        lender_id,
        firm_id,
        reports.loan_id,
        month,
        reports.report_date,
        months.is_full,
        months.last_full_month,
        {{ exact_sum('greatest(reports.balance, 0)') }} as balance
    from {{ ref('int_loan_report') }} as reports
    inner join months using (lender_id, month)
    group by all
),

sightings as (
    select
        lender_id,
        firm_id,
        loan_id,
        last_full_month,
        min(report_date) as first_seen,
        max(report_date) as last_seen,
        arg_max(balance, report_date) as balance,
        bool_or(is_full) as is_in_full_report
    from reports
    group by all
),

-- An id that two lenders report side by side is of a shared loan, or of two loans.
loans as (
    select
        own.*,
        count(other.lender_id) > 0 as has_same_id
    from sightings as own
    left join sightings as other
        on
            own.firm_id = other.firm_id
            and own.loan_id = other.loan_id
            and own.last_seen < other.first_seen
            and other.is_in_full_report
    where last_day(own.last_seen) >= own.last_full_month
    group by all
),

-- The borrowers of a lender's last full report that it has not reported since.
unheard_of as (
    select
        lender_id,
        firm_id,
        {{ exact_sum('balance') }} as owed,
        bool_and(has_same_id) as has_same_ids,
        count(*) filter (owed > 0) over (partition by lender_id) as borrowers
    from loans
    group by lender_id, firm_id, last_full_month
    having last_day(max(last_seen)) = last_full_month
),

-- Each later report of another lender, and the one that it had made before. Where neither lender
-- has an earlier report, the registry is one snapshot with several dates, and shows no change.
spans as (
    select
        own.lender_id,
        later.lender_id as other_id,
        max(earlier.month) as month_before,
        later.month as month_after
    from months as own
    inner join months as later on own.month < later.month and later.is_full
    left join months as earlier
        on later.lender_id = earlier.lender_id and own.month >= earlier.month and earlier.is_full
    where own.month = own.last_full_month
    group by own.lender_id, later.lender_id, later.month
    having
        month_before is not null
        or own.lender_id in (
            select lender_id from months
            where month < last_full_month
        )
),

-- A buyer may number the loans anew. It then lends the borrower about as much more as was owed.
-- The row with no other_id is all other lenders together, as a book may go to several.
rises as (
    select
        unheard_of.lender_id,
        unheard_of.firm_id,
        unheard_of.borrowers,
        spans.month_after,
        spans.other_id
    from unheard_of
    inner join spans on unheard_of.lender_id = spans.lender_id
    inner join reports
        on
            spans.other_id = reports.lender_id
            and unheard_of.firm_id = reports.firm_id
            and reports.month in (spans.month_before, spans.month_after)
    group by
        unheard_of.lender_id, unheard_of.firm_id, unheard_of.borrowers, unheard_of.owed,
        spans.month_after, rollup (spans.other_id)
    having
        {{ exact_sum('if(reports.month = spans.month_after, 1, -1) * reports.balance') }}
        / nullif(unheard_of.owed, 0) between 0.6 and 1.6
),

-- That can happen to a borrower by chance, but not to most of them.
same_amounts as (
    select distinct
        lender_id,
        firm_id
    from rises
    qualify
        count(*) over (partition by lender_id, month_after, other_id) > greatest(borrowers / 2, 1)
),

borrowers as (
    select
        lender_id,
        firm_id,
        same_amounts.firm_id is not null as has_same_amount,
        avg((has_same_amount or unheard_of.has_same_ids)::integer) filter (unheard_of.owed > 0)
            over (partition by lender_id) as share_gone
    from unheard_of
    left join same_amounts using (lender_id, firm_id)
)

select
    lender_id,
    firm_id,
    loans.loan_id,
    loans.balance,
    case
        when loans.has_same_id then 'same_id'
        when borrowers.has_same_amount then 'same_amount'
        -- A lender that has passed on nearly all is not late. The others have repaid meanwhile.
        when borrowers.share_gone >= 0.8 then 'rest_of_book'
    end as evidence
from loans
left join borrowers using (lender_id, firm_id)
where evidence is not null
