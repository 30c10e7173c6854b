{% set needs_no_history = ['credit_boom', 'credit_spread_pct'] + macro_variables(having='base') %}

with paths as (
    select
        * exclude (is_stock_return_given),
        count(*) over (partition by scenario) as years
    from {{ ref('int_scenario_path') }}
),

spreads as (
    select
        scenario,
        year,
        count(*) over (partition by scenario) as years,
        'the change in credit spreads since the base year' as variable,
        round(100 * sum(credit_spread_pct_change) over (partition by scenario order by year), 9) + 0
            as amount
    from {{ ref('int_scenario_driver') }}
    where credit_spread_pct is null and {{ setting('accounting_rules') }} = 'empirical'
    qualify max(abs(credit_spread_pct_change)) over (partition by scenario) > 0
),

used as (
    select * from paths
    unpivot (amount for variable in (columns(* exclude (scenario, year, years))))
    union all by name
    select * from spreads
),

given as (
    select * from {{ ref('stg_scenarios') }}
    unpivot (amount for variable in (columns(* exclude (scenario, year))))
),

known as (
    select * from {{ ref('int_neutral_year') }}
    unpivot (amount for variable in (columns(* exclude (year))))
),

left_out as (
    select
        used.scenario,
        used.variable,
        if(
            count(distinct used.amount) = 1 and count(*) = max(used.years),
            format('{:.6g}', round(min(used.amount), 2)),
            string_agg(format('{:.1f} in {}', used.amount, used.year), ', ' order by used.year)
        ) as amounts
    from used
    anti join given using (scenario, year, variable)
    -- A gap that follows from the scenario's own credit is no assumption.
    anti join {{ ref('int_scenario_credit_gap') }} as gaps
        on used.scenario = gaps.scenario and used.year = gaps.year and used.variable = 'credit_boom'
    group by used.scenario, used.variable
),

by_scenario as (
    select
        scenario,
        string_agg(variable || ' is ' || amounts, '; ' order by variable) as assumed
    from left_out
    group by scenario
)

select
    'scenarios' as topic,
    'scenario_variables_assumed' as code,
    format(
        'Left out of {}, and so {}: {}.',
        string_agg('"' || scenario || '"', ', ' order by scenario),
        if(
            {{ is_constrained() }},
            'neutral or following GDP growth', 'as in the base year'
        ),
        assumed
    ) as message
from by_scenario
group by assumed
union all
select
    'scenarios' as topic,
    'scenario_variables_without_history' as code,
    format(
        'The scenarios give {}, but the macro history does not. With nothing to compare with, {}',
        string_agg(distinct given.variable, ', ' order by given.variable),
        'the effect on statements and PDs is left out. Add the history to use it.'
    ) as message
from given
anti join known on given.variable = known.variable
-- For these, a history alone would not help.
anti join {{ ref('int_idle_variable') }} as idle
    on given.variable = idle.variable and idle.remedy is not null
where
    given.variable
    in {{ macro_variables(having='label', except=needs_no_history) }}
having count(*) > 0
union all
select
    'scenarios' as topic,
    'price_without_history' as code,
    format(
        'macro has no base-year value of these, so they are read as indices that start at 100: {}.',
        string_agg(distinct given.variable, ', ' order by given.variable)
    ) as message
from given
anti join known on given.variable = known.variable
where given.variable in {{ macro_variables(['price'], having='base') }}
having count(*) > 0
union all
select
    'scenarios' as topic,
    'spread_without_history' as code,
    'macro has no credit_spread_pct for the base year, so the scenarios'' is read as the points by '
    || 'which spreads have widened since. If it is a level, add its history.' as message
from given
anti join known on given.variable = known.variable
where given.variable = 'credit_spread_pct'
having count(*) > 0
