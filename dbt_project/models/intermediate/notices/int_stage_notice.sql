with positions as (
    select * from {{ ref('int_position') }}
),

openings as (
    select * from {{ ref('int_lender_opening') }}
),

absent as (
    select
        unnest([
            'collateral, and count as unsecured',
            'maturity_date, and run for 2.5 years',
            'interest_rate_pct, and are discounted at the policy rate'
        ]) as assumption,
        unnest([
            if(max(collateral) = 0, sum(balance), 0),
            sum(balance) filter (maturity_date is null),
            sum(balance) filter (interest_rate_pct is null)
        ]) / sum(balance) as share
    from {{ ref('int_opening_loan') }}
),

notices as (
    select
        'pds_from_registry_history' as code,
        format(
            '{:.1f}% of balances are owed by firms with no base-year statement. {}',
            100 * sum(balance) filter (not has_statement) / sum(balance),
            'Their PDs come from their arrears and the registry''s history; see fct_loan.pd_source.'
        ) as message
    from positions
    having bool_or(not has_statement)
    union all
    select
        'loan_terms_assumed' as code,
        format('{:.3g}% of balances have no {}.', round(100 * share, 3), assumption) as message
    from absent
    where share > 0
    union all
    select
        'balances_unknown' as code,
        format('{} registry rows of the base year have no balance, and are in no stage.', count(*))
            as message
    from {{ ref('stg_credit_registry') }} as reports
    inner join {{ ref('int_opening_period') }} as opening
        on reports.report_date between opening.first_day and opening.last_day
    where reports.balance is null
    having count(*) > 0
    union all
    select
        'stage_moves_assumed' as code,
        format(
            'The registry has too few cases to learn what follows these states, {}: {}.',
            'so it is mostly assumed', string_agg(from_state, ', ' order by from_state)
        ) as message
    from (
        select from_state from {{ ref('int_stage_transition') }}
        where is_late and (from_state != 'failed' or 'failed' in (select state from positions))
        group by from_state
        having sum(cases) < 10
    ) as thin
    having count(*) > 0
    union all
    select
        'loss_share_given' as code,
        format(
            '{:.0f}% of late years are taken to end in default, {}.', 100 * given_loss_share,
            if(
                {{ setting('loss_share') }} is null,
                'as the registry never shows 90 days', 'as loss_share is set'
            )
        ) as message
    from {{ ref('int_stage_response') }}
    where given_loss_share is not null
    union all
    select
        'provisions_' || provisions_source as code,
        format(
            case provisions_source
                when 'none'
                    then 'These lenders give no provisions, so all the allowance is charged: {}.'
                when 'some_loans'
                    then 'These lenders give provisions for some loans only, and no total: {}.'
                else
                    'These lenders'' provisions are all set against their loans to firms. If they '
                    || 'cover other loans too, give total_loans and set provisions_scope: lender, '
                    || 'or give provisions_held for all: {}.'
            end,
            string_agg(lender_id, ', ' order by lender_id)
        ) as message
    from openings
    where
        capital is not null
        and provisions_source != 'loans'
        and (provisions_source != 'lender' or provisions_of_lender = provisions_given)
    group by provisions_source
    union all
    select
        'provisions_disagree' as code,
        format(
            'The provisions_held of these lenders'' loans are {}: {}.',
            'more than their provisions, or under a twentieth of them, so check the units',
            string_agg(lender_id, ', ' order by lender_id)
        ) as message
    from openings
    where
        provisions_source = 'loans'
        and provisions_of_lender > 0
        and provisions_on_loans
        not between provisions_of_lender / 20 and 1.1 * provisions_given
    having count(*) > 0
    union all
    select
        'scenarios_differ_in_length' as code,
        'The scenarios differ in length. Allowances look ahead to a scenario''s end, so the same '
        || 'year costs less in a shorter one.' as message
    from {{ ref('int_credit_cycle') }}
    having count(distinct last_year) > 1
    union all
    select
        'lenders_without_ratio' as code,
        format(
            'These lenders have no risk_weighted_assets, and so no ratio and no shortfall: {}.',
            string_agg(lender_id, ', ' order by lender_id)
        ) as message
    from openings
    where capital is not null and risk_weighted_assets is null
    having count(*) > 0
)

select
    'lenders' as topic,
    code,
    message
from notices
where exists (select 1 from positions)
