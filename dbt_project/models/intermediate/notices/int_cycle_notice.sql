with cycle as (
    select * from {{ ref('int_cycle') }}
    where is_projected
),

anchoring as (
    select
        series,
        bool_and(is_given) as is_given
    from cycle
    where anchors is not null
    group by series
),

modelled as (
    select series from cycle
    where not is_given
),

balances as (
    select * from {{ ref('int_sector_balance') }}
),

paths as (
    select * from {{ ref('stg_lender_paths') }}
),

years as (
    select * from {{ ref('int_lender_year') }}
    where is_projected and reported_capital is not null
),

notices as (
    select
        'crisis_may_be_understated' as code,
        'Losses in a crisis may be understated several times over, as no credit history of the '
        || 'economy anchors them. Give macro eight years or more of loss_rate_pct, '
        || 'default_rate_pct or npl_ratio_pct.' as message
    from cycle
    having count(anchors) = 0
    union all
    select
        'scenarios_not_anchored' as code,
        format(
            'These scenarios lack a path that others give, {}: {}.',
            'and macro has too few years of it, so they cannot be compared with the others',
            string_agg(distinct scenario, ', ' order by scenario)
        ) as message
    from {{ ref('stg_scenarios') }}
    cross join anchoring
    anti join cycle using (scenario, series)
    having count(*) > 0
    union all
    select
        'anchor_reads_growth_alone' as code,
        'The credit cycle answers GDP growth and share prices alone. The scenarios'' interest and '
        || 'exchange rates shift risk between firms, but leave the anchored total as it is. To '
        || 'count them, give the series in the scenario, or see the unanchored figures. Only '
        || 'sensitivities and reverse tests put a shock to the policy rate on top.' as message
    from (
        select year from {{ ref('int_scenario_path') }}
        group by year
        having count(distinct [policy_rate_pct, exchange_rate, credit_spread_pct]) > 1
    ) as differing
    having count(*) > 0 and not (select bool_and(anchoring.is_given) from anchoring)
    union all
    select
        'cycle_has_no_bad_year' as code,
        format(
            'These series never rise to twice their lowest, so how they answer a crisis {}: {}.',
            'is mostly taken from other countries', string_agg(series, ', ' order by series)
        ) as message
    from (
        select series from {{ ref('int_cycle') }}
        where not is_projected
        group by series
        having max(value_pct) < 2 * min(value_pct)
    ) as calm
    semi join modelled using (series)
    having count(*) > 0
    union all
    select
        'pds_keep_their_level' as code,
        format(
            'PDs follow the changes in {}, at the panel''s own level, which is {:.2g} times it. {}',
            min(series), avg(target_pct / value_pct), 'For its level, set cycle_anchor: level.'
        ) as message
    from cycle
    where anchors = 'pds' and series = 'default_rate_pct'
    having abs(ln(avg(target_pct / value_pct))) > 0.05
    union all
    select
        'cures_are_in_the_loss_rate' as code,
        'The economy''s loss rate is net of cures, so no default is cured in the scenarios.'
            as message
    from cycle
    where anchors = 'losses' and {{ setting('cures') }}
    having count(*) > 0 and exists (select 1 from {{ ref('int_position') }})
    union all
    select
        'loss_rate_out_of_reach' as code,
        format(
            'Losses cannot reach the economy''s rate under {}, however many borrowers default. {}',
            string_agg(distinct scenario, ', ' order by scenario), 'Check loss_given_default.'
        ) as message
    from {{ ref('int_loss_anchor') }}
    semi join cycle using (scenario, year)
    where abs(shift) >= 15
    having count(*) > 0
    union all
    select
        'exposures_unused' as code,
        'The exposures table is not used, as the registry has balances for the base year.'
            as message
    from {{ ref('stg_exposures') }}
    having count(*) > 0 and exists (select 1 from {{ ref('int_exposure') }})
    union all
    select
        'exposures_without_firms' as code,
        format(
            'No firm of the base year is in these sectors of exposures, so they {}: {}.',
            'take the PD of all firms', string_agg(distinct sector, ', ' order by sector)
        ) as message
    from balances
    where not has_firms
    having count(*) > 0
    union all
    select
        'loss_record_is_short' as code,
        format(
            'These lenders'' losses are scaled by under five years of write_offs: {}.',
            string_agg(format('{} ({:.2f} times)', lender_id, loss_record), ', ' order by lender_id)
        ) as message
    from {{ ref('int_loss_record') }}
    semi join balances using (lender_id)
    where years < 5
    having count(*) > 0
    union all
    select
        'lender_paths_unmatched' as code,
        format(
            '{} rows of lender_paths are not used, as no result has their scenario, year and '
            || 'lender, such as: {}.', count(*), min(concat_ws(', ', scenario, year, lender_id))
        ) as message
    from paths
    anti join years using (scenario, year, lender_id)
    having count(*) > 0
    union all
    select
        'income_not_stressed' as code,
        format(
            'Some lenders earn their usual income in some years of {}. Give it in lender_paths.',
            string_agg(distinct scenario, ', ' order by scenario)
        ) as message
    from years
    anti join paths using (scenario, year, lender_id)
    where given_income > 0
    having
        count(*) > 0
        and (
            {{ setting('lender_rules') }} = 'eba'
            or exists (select 1 from {{ ref('stg_lender_paths') }})
        )
    union all
    select
        'income_shared' as code,
        format(
            'Only the firms'' share of these lenders'' income counts, as they give no {}: {}.',
            'other_losses', string_agg(distinct lender_id, ', ' order by lender_id)
        ) as message
    from years
    where income_share < 1
    having count(*) > 0
    union all
    select
        'income_against_firms_alone' as code,
        format(
            'All of these lenders'' income is set against losses on firms alone. {}: {}.',
            'If they lend to others too, give other_losses or total_loans',
            string_agg(distinct lender_id, ', ' order by lender_id)
        ) as message
    from years
    where income_share = 1 and given_income > 0 and given_losses is null
    having count(*) > 0 and {{ setting('income_scope') }} = 'lender'
)

select
    'lenders' as topic,
    code,
    message
from notices
where exists (select 1 from {{ ref('int_champion') }})
