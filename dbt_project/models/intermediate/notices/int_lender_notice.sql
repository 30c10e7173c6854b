with exposures as (
    select * from {{ ref('fct_exposure') }}
),

champion as (
    select * from {{ ref('int_champion') }}
),

unmatched as (
    select distinct lender_id from exposures
    where lender_id not in (select lenders.lender_id from {{ ref('stg_lenders') }} as lenders)
),

notices as (
    select
        'There are no results by lender, as the registry has no balances for the base year. '
        || 'Portfolio losses are on the firms'' financial debt.' as message
    where not exists (select 1 from exposures)
    union all
    select
        format(
            '{:.1f}% of registry balances are owed by firms with no base-year statement. {}',
            100 * sum(exposure) filter (not has_statement) / sum(exposure),
            'They have no PD, and are in no loss.'
        ) as message
    from exposures
    having bool_or(not has_statement)
    union all
    select
        format(
            'The lenders table has no capital for: {}.',
            string_agg(lender_id, ', ' order by lender_id)
        )
            as message
    from unmatched
    having count(*) > 0 and exists (select 1 from {{ ref('stg_lenders') }})
    union all
    select
        format(
            'Losses assume that {:.0f}% of defaults ({}) cause one.',
            100 * loss_share,
            default_definition
        )
            as message
    from {{ ref('int_loss_assumption') }}
    where not (select is_default_final from {{ ref('int_label_source') }}) or loss_share < 1
)

select
    'lenders' as topic,
    message
from notices
where exists (select 1 from champion)
union all
select
    'bottom-up analysis' as topic,
    format('The risk factors are not simulated: {}.', reason) as message
from {{ ref('int_bottom_up_model') }}
where reason is not null
union all
select
    'bottom-up analysis' as topic,
    'There are too few exit events, so the term structure has no exits but by default.' as message
from {{ ref('int_bottom_up_model') }}
where json_type(term_structure, '$.exit[0]') = 'NULL'
