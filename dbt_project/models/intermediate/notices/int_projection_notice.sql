with record as (
    select records.*
    from {{ ref('int_track_record') }} as records
    inner join {{ ref('int_timeline') }} as timeline on records.origin_year = timeline.base_year
),

lived as (
    select
        count(*) as pairs,
        count(distinct year) as years,
        min(year) + 1 as first_year,
        max(year) + 1 as last_year
    from record
    where is_followed
)

select
    'projection' as topic,
    'empirical_rules_unavailable' as code,
    'The empirical rules need at least 20 firms with statements for two years in a row, '
    || 'so the refined rules are used: one path for each firm, and no exits.' as message
from lived
where pairs = 0 and {{ setting('accounting_rules') }} = 'empirical'
union all
select
    'projection' as topic,
    'paths_from_few_years' as code,
    format(
        'Paths are learned from {} alone, so what was peculiar to then recurs every year. {}',
        if(years = 1, last_year::varchar, first_year || ' to ' || last_year),
        'The response of sales to GDP is mostly assumed.'
    ) as message
from lived
where years between 1 and 4
union all
select
    'projection' as topic,
    'no_exits' as code,
    'Hardly any firm leaves this panel, so none leaves in the projection. If the panel holds only '
    || 'survivors, the paths learned from it are too mild.' as message
from lived
where
    pairs > 0
    and not exists (
        select 1 from {{ ref('int_behaviour') }} as behaviour
        semi join record on behaviour.origin_year = record.origin_year
        where behaviour.response = 'exit'
    )
union all
select
    'projection' as topic,
    'responses_not_learned' as code,
    format(
        'The panel has too few years, or lacks the accounts, to learn these, so they keep their '
        || 'prior: {}. See rpt_response.',
        string_agg(format('{} is {:.2f}', response, estimate), ', ' order by response)
    ) as message
from {{ ref('int_response') }}
where
    response in ('variable_rate_share', 'sales_to_gdp', 'tax_rate')
    and not is_given
    and years < if(response = 'tax_rate', 1, 3)
    and {{ setting('responses') }} = 'learned'
    and (select lived.pairs from lived) > 0
having count(*) > 0
union all
select
    'backtest' as topic,
    'backtest_without_model' as code,
    format(
        'No default model could be fitted as of {}, so there are no default measures from then.',
        string_agg(distinct origin_year::varchar, ', ' order by origin_year::varchar)
    ) as message
from {{ ref('stg_replay') }}
where model is null
having count(*) > 0
union all
select
    'projection' as topic,
    'total_implausible' as code,
    message || ' Check those statements before quoting any total or share of debt.' as message
from {{ ref('int_odd_total') }}
