-- Straight from the registry: each loan's last report in the month that its lender's book is from,
-- unless it has passed to another lender.
with months as (
    select
        lender_id,
        date_trunc('month', max(report_date)) as month
    from {{ ref('int_opening_loan') }}
    group by lender_id
),

reported as (
    select
        months.lender_id,
        reports.balance
    from {{ ref('stg_credit_registry') }} as reports
    inner join months
        on
            coalesce(reports.lender_id, 'unknown') = months.lender_id
            and date_trunc('month', reports.report_date) = months.month
    anti join {{ ref('int_moved_loan') }} as moved
        on
            months.lender_id = moved.lender_id
            and reports.firm_id = moved.firm_id
            and reports.loan_id is not distinct from moved.loan_id
    where reports.balance is not null
    qualify reports.report_date = max(reports.report_date)
        over (partition by months.lender_id, reports.firm_id, reports.loan_id)
),

books as (
    select
        lender_id,
        sum(greatest(balance, 0)) as reported
    from reported
    group by lender_id
),

staged as (
    select
        scenario,
        lender_id,
        sum(balance) as staged
    from {{ ref('rpt_lender_stage') }}
    where not is_projected
    group by all
)

select *
from (select distinct scenario from {{ ref('stg_scenarios') }}) as scenarios
cross join books
left join staged using (scenario, lender_id)
where
    {{ setting('lender_method') }} = 'stages'
    and exists (select 1 from {{ ref('int_champion') }})
    and exists (select 1 from {{ ref('int_exposure') }})
    and {{ differs('staged', 'reported') }}
