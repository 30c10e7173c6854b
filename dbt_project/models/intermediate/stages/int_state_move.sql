with states as not materialized (
    select * from {{ ref('int_borrower_state') }}
),

reporting as (
    select distinct
        lender_id,
        year
    from states
),

relations as (
    select
        lender_id,
        firm_id,
        min(first_report) as first_report,
        max(last_report) as last_report
    from states
    group by lender_id, firm_id
),

-- A borrower that leaves one lender for a new one is followed there. A sale is no write-off.
handovers as (
    select
        seller.lender_id,
        seller.firm_id,
        first(buyer.lender_id order by buyer.first_report, buyer.lender_id) as buyer_id,
        year(min(buyer.first_report)) as year
    from relations as seller
    inner join relations as buyer
        on
            seller.firm_id = buyer.firm_id
            and seller.last_report < buyer.first_report
            and date_diff('month', seller.last_report, buyer.first_report) <= 12
    group by seller.lender_id, seller.firm_id
),

openings as (
    select
        states.*,
        if(handovers.year = states.year + 1, handovers.buyer_id, states.lender_id) as next_lender_id
    from states
    left join handovers
        on states.lender_id = handovers.lender_id and states.firm_id = handovers.firm_id
    where handovers.year is null or states.year < handovers.year
),

moves as (
    select
        opening.lender_id,
        opening.firm_id,
        opening.year + 1 as year,
        opening.mean_balance,
        opening.state as from_state,
        opening.is_late as was_late,
        statements.firm_id is not null as has_statement,
        case
            when closing.state is not null then closing.state
            when {{ is_in_default('opening.state') }} then 'resolved'
            when first_defaults.year = opening.year + 1 then 'failed'
        end as to_state,
        -- What becomes of a default is not the PD's to say.
        {{ is_in_default('opening.state') }} or coalesce(closing.is_late, true) as is_late,
        not {{ is_in_default('opening.state') }}
        and (
            to_state = 'failed'
            or greatest(closing.worst_days_past_due, before_sale.worst_days_past_due) >= 90
        ) as has_reached_default
    from openings as opening
    -- A lender that skips a year has not written off its book.
    semi join reporting
        on opening.next_lender_id = reporting.lender_id and opening.year + 1 = reporting.year
    left join states as closing
        on opening.next_lender_id = closing.lender_id and {{ is_lag_of('opening', 'closing') }}
    left join states as before_sale
        on {{ is_lag_of('opening', 'before_sale', keys=['lender_id', 'firm_id']) }}
    left join {{ ref('stg_financials') }} as statements
        on opening.firm_id = statements.firm_id and opening.year = statements.year
    left join {{ ref('int_first_default') }} as first_defaults
        on opening.firm_id = first_defaults.firm_id
)

-- A paying borrower that leaves has repaid. The stress test renews its loans, so it has no move.
-- A firm is one case a year, which its lenders share as they do its debt, or else equally.
select
    * exclude (mean_balance),
    coalesce(
        {{ ratio('mean_balance', 'sum(mean_balance::decimal(38, 14)) over same_case') }},
        1 / count(*) over same_case
    ) as case_share
from moves
where to_state is not null
window same_case as (partition by firm_id, year)
