with exposures as (
    select * from {{ ref('int_exposure') }}
),

champion as (
    select * from {{ ref('int_champion') }}
),

with_balances as (
    select lender_id from exposures
    union
    select lender_id from {{ ref('int_sector_balance') }}
),

unmatched as (
    select lender_id from with_balances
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
    union
    select lender_id from {{ ref('stg_exposures') }}
    where not exists (select 1 from exposures)
    except
    select lender_id from loans
),

books as (
    select
        lender_id,
        max(report_date) as report_date
    from exposures
    group by lender_id
),

early_lenders as (
    select lender_id from books
    qualify report_date < date_trunc('quarter', max(report_date) over ())
),

sellers as (
    select
        lender_id,
        format(
            '{} ({:,.0f} owed by {:,} borrowers)',
            lender_id, {{ exact_sum('balance') }}, count(distinct firm_id)
        ) as moved
    from {{ ref('int_moved_loan') }}
    group by lender_id
),

strays as (
    select
        months.lender_id,
        format(
            '{} ({})', months.lender_id,
            string_agg(strftime(months.month, '%Y-%m'), ', ' order by months.month)
        ) as passed_over
    from {{ ref('int_lender_report') }} as months
    inner join books
        on months.lender_id = books.lender_id and months.month > last_day(books.report_date)
    group by months.lender_id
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
        || 'Portfolio losses are on the firms'' financial debt. Balances by lender and sector '
        || 'can be given as exposures.' as message
    where not exists (select 1 from with_balances) and exists (select 1 from loans)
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
    having count(*) > 0 and exists (select 1 from with_balances)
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
        'loans_changed_lender' as code,
        format(
            'These lenders sold loans or were absorbed, so {}: {}. {}',
            'those loans count only where another lender now reports them',
            string_agg(moved, '; ' order by lender_id),
            'int_moved_loan lists them. Give the lenders'' capital as it was afterwards.'
        ) as message
    from sellers
    having count(*) > 0
    union all
    select
        'reports_passed_over' as code,
        format(
            'These reports have under half of their lender''s borrowers, so {}: {}. {}',
            'they are taken for strays and older balances stand',
            string_agg(passed_over, '; ' order by lender_id),
            'If one is complete, add the loans that have gone to it, with a balance of 0.'
        ) as message
    from strays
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
