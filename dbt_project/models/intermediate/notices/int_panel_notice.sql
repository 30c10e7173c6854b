with financials as (
    select * from {{ ref('stg_financials') }}
),

labels as (
    select * from {{ ref('int_default_label') }}
),

features as (
    select * from {{ ref('int_feature') }}
),

own_sectors as (
    select distinct sector from {{ ref('int_sector_mapping') }}
    where not is_standard
),

unpaired_defaults as (
    select labels.*
    from labels
    anti join features on labels.firm_id = features.firm_id and labels.year = features.year
    where labels.is_default
),

first_years as (
    select
        (select min(labels.year) from labels) as observed_from,
        (
            select min(labels.year) from labels
            where labels.is_default
        ) as defaults_from
    from {{ ref('int_label_source') }}
    where is_default_final
)

select
    'sectors' as topic,
    'own_sectors' as code,
    format(
        '{} sector names or codes are not among the 14 and stay as written, such as: {}.',
        count(*), array_to_string(list(sector order by sector)[:5], ', ')
    ) as message
from own_sectors
having count(*) > 0
union all
select
    'accounts' as topic,
    'debt_blank' as code,
    format(
        '{} statements leave both debt columns blank, and count as having no debt.', count(*)
    ) as message
from financials
where short_term_debt is null and long_term_debt is null
having count(*) > 0
union all
select
    'accounts' as topic,
    'net_cash_approximated' as code,
    'The data lacks cash or payables. Net cash takes current assets less inventory for the one, '
    || 'and current liabilities less debt for the other, where those are given.' as message
from financials
having count(cash) = 0 or count(payables) = 0
union all
select
    'labels' as topic,
    'defaults_without_statement' as code,
    format(
        '{} default years have no statement for the year before, so no model learns from them.',
        count(*)
    ) as message
from unpaired_defaults
having count(*) > 0
union all
select
    'labels' as topic,
    'events_start_late' as code,
    format(
        'Firms count as sound from {}, but the first default is in {}. {}',
        observed_from, defaults_from, 'Set events_from_year if the events start late.'
    ) as message
from first_years
where defaults_from > observed_from + 1
union all
select
    'labels' as topic,
    'events_outside_registry' as code,
    format(
        '{} default events are of firms or years outside the registry. {}', count(*),
        'Their sound peers are unobserved, so they enter no model and no default rate.'
    ) as message
from labels
where
    not is_representative
    and year is distinct from (select max(unfinished_year) from {{ ref('int_label_source') }})
having count(*) > 0
