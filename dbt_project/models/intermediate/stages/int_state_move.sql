with states as not materialized (
    select * from {{ ref('int_borrower_state') }}
),

reporting as (
    select distinct
        lender_id,
        year
    from states
),

moves as (
    select
        opening.lender_id,
        opening.firm_id,
        opening.year + 1 as year,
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
        and (to_state = 'failed' or closing.worst_days_past_due >= 90) as has_reached_default
    from states as opening
    -- A lender that skips a year has not written off its book.
    semi join reporting
        on {{ is_lag_of('opening', 'reporting', keys=['lender_id']) }}
    left join states as closing
        on {{ is_lag_of('opening', 'closing', keys=['lender_id', 'firm_id']) }}
    left join {{ ref('stg_financials') }} as statements
        on opening.firm_id = statements.firm_id and opening.year = statements.year
    left join {{ ref('int_first_default') }} as first_defaults
        on opening.firm_id = first_defaults.firm_id
)

-- A paying borrower that leaves has repaid. The stress test renews its loans, so it has no move.
select * from moves
where to_state is not null
