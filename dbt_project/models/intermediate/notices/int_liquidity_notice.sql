with firms as (
    select * from {{ ref('int_firm_cash') }}
),

policies as (
    select * from {{ ref('int_firm_policy') }}
),

notices as (
    select
        'no_cash_shortfall' as code,
        format(
            'There is no cash shortfall, so rollover_rate and deferrals do nothing. Add {} to {}',
            concat_ws(
                ' and ',
                if(count(liquid_assets) = 0, 'cash', null),
                if(count(short_term_debt) = 0, 'short_term_debt', null)
            ),
            'financials.'
        ) as message
    from firms
    having count(liquid_assets + short_term_debt) = 0
    union all
    select
        'cash_unknown' as code,
        format(
            '{} firms give no cash, so they have no shortfall and are never cut off.',
            count(*) - count(liquid_assets)
        ) as message
    from firms
    having count(liquid_assets + short_term_debt) between 1 and 0.95 * count(*)
    union all
    select
        'policies_reach_no_firm' as code,
        format('No firm is eligible under these rows: {}.', string_agg(place, '; ' order by place))
            as message
    from (
        select source_file || ', line ' || source_line as place
        from {{ ref('int_policy_target') }}
        group by all
        having count(firm_id) = 0
    ) as idle
    having count(*) > 0
    union all
    select
        'wages_unknown' as code,
        format(
            '{} eligible firms get no wage subsidy, as they have neither wage_bill nor wage_share.',
            count(distinct firm_id)
        ) as message
    from policies
    inner join firms using (firm_id)
    where policies.policy = 'wage_subsidy' and firms.wage_bill is null
    having count(*) > 0
    union all
    select
        'deferral_due_after_scenario' as code,
        format(
            'Deferred amounts come due after the end of {}, so the defaults that they then cause '
            || 'are not counted, and nor is the tax that comes back.',
            string_agg(distinct scenario, ', ' order by scenario)
        ) as message
    from policies
    anti join {{ ref('stg_scenarios') }} as years
        on policies.scenario = years.scenario and policies.due_year = years.year
    where policies.policy in ('moratorium', 'tax_deferral') and policies.share > 0
    having count(*) > 0
)

select
    'scenarios' as topic,
    code,
    message
from notices
