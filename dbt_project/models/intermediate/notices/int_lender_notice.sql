with exposures as (
    select * from {{ ref('int_exposure') }}
),

champion as (
    select * from {{ ref('int_champion') }}
),

unmatched as (
    select distinct lender_id from exposures
    where lender_id not in (select lenders.lender_id from {{ ref('stg_lenders') }} as lenders)
),

method as (
    select count(*) > 0 as is_staged from {{ ref('int_position') }}
),

loans as (
    select distinct lender_id from {{ ref('int_loan') }}
),

lenders_without_loans as (
    select lender_id from exposures
    union
    select lender_id from {{ ref('stg_lenders') }}
    except
    select lender_id from loans
),

early_lenders as (
    select lender_id from exposures
    group by lender_id
    qualify max(report_date) < date_trunc('quarter', max(max(report_date)) over ())
),

borrowers as (
    select count(*) as firms
    from {{ ref('int_arrears') }} as arrears
    inner join {{ ref('int_timeline') }} as timeline on arrears.year = timeline.base_year
),

notices as (
    select
        'no_lender_balances' as code,
        'There are no results by lender, as the registry has no balances for the base year. '
        || 'Portfolio losses are on the firms'' financial debt.' as message
    where not exists (select 1 from exposures) and exists (select 1 from loans)
    union all
    select
        'no_portfolio_losses' as code,
        'There are no portfolio losses: no firm with a PD has a balance or any debt.' as message
    where not exists (select 1 from loans)
    union all
    select
        'lenders_without_pd' as code,
        format(
            'These lenders have no results, as they have no base-year loan with a PD: {}.',
            string_agg(lender_id, ', ' order by lender_id)
        ) as message
    from lenders_without_loans
    having count(*) > 0 and exists (select 1 from exposures)
    union all
    select
        'lenders_stop_early' as code,
        format(
            'These lenders stop reporting before the others, so older balances stand: {}.',
            string_agg(lender_id, ', ' order by lender_id)
        ) as message
    from early_lenders
    having count(*) > 0
    union all
    select
        'borrowers_missing_from_last_report' as code,
        'Most borrowers of the base year are not in their lender''s last report, so exposures '
        || 'may be too low. Date balances by the report, not by the loan.' as message
    from exposures
    having 2 * count(distinct firm_id) between 1 and (select firms from borrowers)
    union all
    select
        'balances_without_statement' as code,
        format(
            '{:.1f}% of registry balances are owed by firms with no base-year statement. {}',
            100 * sum(exposure) filter (not has_statement) / sum(exposure),
            'They have no PD, and are in no loss.'
        ) as message
    from exposures
    having bool_or(not has_statement) and not (select is_staged from method)
    union all
    select
        'lenders_without_capital' as code,
        format(
            'The lenders table has no capital for: {}.',
            string_agg(lender_id, ', ' order by lender_id)
        )
            as message
    from unmatched
    having count(*) > 0 and exists (select 1 from {{ ref('stg_lenders') }})
    union all
    select
        'loss_share_assumed' as code,
        format(
            'Losses assume that {:.0f}% of defaults ({}) cause one.',
            100 * loss_share,
            default_definition
        )
            as message
    from {{ ref('int_loss_assumption') }}
    where
        (not (select is_default_final from {{ ref('int_label_source') }}) or loss_share < 1)
        and not (select is_staged from method)
    union all
    select
        'lenders_without_stages' as code,
        'With lender_method: expected_loss, loans already in default are hardly charged and all '
        || 'provisions cushion new losses, which overstates capital. Use lender_method: stages.'
            as message
    from method
    where not is_staged and exists (select 1 from exposures)
)

select
    'lenders' as topic,
    code,
    message
from notices
where exists (select 1 from champion)
