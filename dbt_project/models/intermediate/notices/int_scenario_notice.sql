with shocks as (
    select * from {{ ref('int_shock_row') }}
),

reached as (
    select * from {{ ref('int_shock_target') }}
    where
        table_sector is not null
        or sector in (select firms.sector from {{ ref('int_base_firm') }} as firms)
),

unmatched_shocks as (
    select distinct target from shocks
    anti join reached using (target)
),

remedies as (
    select string_agg(distinct variable, ' and ' order by variable) || ' (' || remedy || ')' as text
    from {{ ref('int_idle_variable') }}
    where remedy is not null
    group by remedy
)

select
    'scenarios' as topic,
    'scenario_variables_without_effect' as code,
    format(
        'These move in the scenarios, but change no headline figure: {}.',
        string_agg(text, '; ' order by text)
    ) as message
from remedies
having count(*) > 0
union all
select
    'scenarios' as topic,
    'sector_shocks_unmatched' as code,
    format(
        'These sector_shocks match no firm of the base year and have no effect: {}.',
        string_agg(target, '; ' order by target)
    ) as message
from unmatched_shocks
having count(*) > 0
union all
select
    'scenarios' as topic,
    'sector_shock_widened' as code,
    format(
        'No firm''s code is as narrow as these shocks'', so each applies to a wider sector: {}.',
        string_agg(
            distinct reported_sector || ' is ' || sector,
            ', ' order by reported_sector || ' is ' || sector
        )
    ) as message
from shocks
where
    target in (
        select reached.target from reached
        where reached.is_widened
    )
having count(*) > 0
union all
select
    'default models' as topic,
    'sector_shock_lags' as code,
    'A sector shock reaches PDs and losses through the statements, and so a year later. '
    || 'It leaves those of its own year as they were.' as message
from {{ ref('int_champion') }} as champion
anti join {{ ref('int_overlay_effect') }} as effects
    on
        champion.model = effects.model
        and {{ setting('responses') }} = 'learned'
        and {{ response('sales_to_gdp') }} is not null
where exists (select 1 from shocks)
union all
select
    'scenarios' as topic,
    'population_is_constant' as code,
    format(
        'Under {}, each firm that leaves is replaced by a like one. Lenders gain no new borrower, '
        || 'and pay out all beyond their opening capital, so read their losses as rates.',
        string_agg(distinct scenario, ', ' order by scenario)
    ) as message
from {{ ref('int_scenario_driver') }}
where has_constant_population
having count(*) > 0
union all
select
    'scenarios' as topic,
    'credit_boom_ignored' as code,
    'The scenarios give credit_boom but the history does not, so it is ignored.' as message
from {{ ref('stg_scenarios') }}
having count(credit_boom) > 0 and (select count(credit_boom) from {{ ref('stg_macro') }}) = 0
