with months as (
    select
        lender_id,
        month,
        count(distinct firm_id)::integer as borrowers,
        2 * borrowers >= max(borrowers) over (partition by lender_id, is_in_period order by month)
            as is_full,
        is_in_period
    from {{ ref('int_loan_report') }}
    group by lender_id, month, is_in_period
)

select
    * exclude (is_in_period),
    max(month) filter (is_full and is_in_period) over (partition by lender_id) as last_full_month
from months
