with shocks as (
    select * from {{ ref('int_sector_shock') }}
),

unmatched_shocks as (
    select distinct shocks.reported_sector
    from shocks
    anti join {{ ref('int_base_firm') }} as firms on shocks.sector = firms.sector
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
        string_agg(reported_sector, ', ' order by reported_sector)
    ) as message
from unmatched_shocks
having count(*) > 0
union all
select
    'scenarios' as topic,
    'sector_shock_widened' as code,
    format(
        'A shock applies to a whole sector, even where its code is narrower: {}.',
        string_agg(
            distinct reported_sector || ' is ' || sector,
            ', ' order by reported_sector || ' is ' || sector
        )
    ) as message
from shocks
where reported_sector != sector and regexp_matches(reported_sector, '^\w? ?\d')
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
        and (select bool_and(shocks.is_felt_at_once) from shocks)
        and {{ response('sales_to_gdp') }} is not null
where exists (select 1 from shocks)
union all
select
    'scenarios' as topic,
    'credit_boom_ignored' as code,
    'The scenarios give credit_boom but the history does not, so it is ignored.' as message
from {{ ref('stg_scenarios') }}
having count(credit_boom) > 0 and (select count(credit_boom) from {{ ref('stg_macro') }}) = 0
