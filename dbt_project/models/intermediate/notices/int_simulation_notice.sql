with timeline as (
    select * from {{ ref('int_timeline') }}
),

equations as (
    select
        equations.*,
        list_transform(equations.coefficients, lambda term: term['sector']) as own_sectors
    from {{ ref('int_equation_summary') }} as equations
    inner join timeline on equations.origin_year = timeline.base_year
    -- The empirical rules have slopes of their own, whatever becomes of these.
    where (select any_value(rule_set) from {{ ref('int_simulation') }}) != 'empirical'
),

openings as (
    select openings.*
    from {{ ref('int_opening_statement') }} as openings
    inner join timeline on openings.origin_year = timeline.base_year
),

projected as (
    select * from {{ ref('int_projected_statement') }}
),

pooled_sectors as (
    select distinct openings.sector
    from openings
    inner join equations on equations.equation = 'sales_growth'
    where
        len(list_distinct(equations.own_sectors)) > 0
        and not list_contains(equations.own_sectors, openings.sector)
)

select
    'regressions' as topic,
    'equation_not_fitted' as code,
    format(
        'The {} equation is not fitted: {}. {}', equation, reason,
        case equation
            when 'sales_growth' then 'Sales follow sector_shocks.'
            when 'cost_growth' then 'Costs follow the cost_elasticity of the shock or the settings.'
            else 'Debt follows the accounting rules alone.'
        end
    ) as message
from equations
where reason is not null
union all
select
    'regressions' as topic,
    'equation_terms_dropped' as code,
    format(
        'The {} equation leaves out {}: missing, redundant or known for too few years.',
        equation, array_to_string(dropped, ', ')
    ) as message
from equations
where len(dropped) > 0
union all
select
    'regressions' as topic,
    'sectors_pooled' as code,
    format(
        'Too small or too new for slopes of their own, these sectors take the pooled ones: {}.',
        string_agg(sector, ', ' order by sector)
    ) as message
from pooled_sectors
having count(*) > 0
union all
select
    'scenarios' as topic,
    'sales_follow_gdp' as code,
    format(
        'In "{}", sectors with neither a regression nor a shock grow one for one with GDP: {}.',
        scenario, string_agg(distinct sector, ', ' order by sector)
    ) as message
from projected
where sales_source = 'gdp_growth'
group by scenario
union all
select
    'accounts' as topic,
    'financial_costs_unknown' as code,
    format(
        '{} firms of the base year report no financial costs. {}', count(*),
        'They are charged the rate change alone, and have no interest cover.'
    ) as message
from openings
where not has_financial_costs
having count(*) > 0
union all
select
    'backtest' as topic,
    'no_backtest' as code,
    format('There is no backtest: it needs statements and macro data for {}.', backtest_year)
        as message
from timeline
where not exists (select 1 from {{ ref('int_backtest') }})
union all
select distinct
    'scenarios' as topic,
    'reference_scenario_replaced' as code,
    format('Sensitivities start from "{}". Set reference_scenario to choose another.', scenario)
        as message
from {{ ref('int_reference_path') }}
where
    scenario != {{ setting('reference_scenario') }}
    and (select count(distinct given.scenario) from {{ ref('stg_scenarios') }} as given) > 1
