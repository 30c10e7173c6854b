{{ config(materialized='view') }}

with outcomes as (
    select
        cycle.scenario,
        cycle.year,
        transitions.from_state,
        transitions.is_late,
        transitions.to_state,
        transitions.has_reached_default,
        transitions.share,
        case
            when response.given_loss_share is null then null
            when not {{ is_in_default('transitions.from_state') }}
                then response.given_loss_share * transitions.is_late::integer
        end as given_share,
        transitions.share * exp(cycle.stress * transitions.stress_slope)
        * (given_share is null or not transitions.has_reached_default)::integer as weight
    from {{ ref('int_credit_cycle') }} as cycle
    cross join {{ ref('int_stage_transition') }} as transitions
    cross join {{ ref('int_stage_response') }} as response
),

-- A given loss share defaults and is not cured that year. The other outcomes share the rest.
stressed as (
    select
        *,
        (1 - coalesce(given_share, 0)) * weight
        / sum(weight::decimal(38, 18)) over same_start::double
        + case when to_state = 'defaulted' then coalesce(given_share, 0) else 0 end as chance
    from outcomes
    window same_start as (partition by scenario, year, from_state, is_late)
),

-- A downturn does not hasten workouts: a default that is not cured for it stays on the books.
held as (
    select
        * exclude (chance),
        case when to_state = 'resolved' then least(chance, share) else chance end as chance
    from stressed
    union all by name
    select * replace ('defaulted' as to_state, chance - share as chance)
    from stressed
    where from_state = 'defaulted' and to_state = 'resolved' and chance > share
),

-- An economy's loss rate is already net of cures, so under its anchor none are counted again.
rules as (
    select
        held.*,
        settings.cures and held.scenario not in (
            select cycle.scenario from {{ ref('int_cycle') }} as cycle
            where cycle.anchors = 'losses'
        ) as has_cures,
        settings.balance_sheet = 'static' as is_static
    from held
    cross join {{ ref('stg_settings') }} as settings
)

select
    scenario,
    year,
    from_state,
    is_late,
    has_reached_default,
    chance,
    case
        when to_state = 'resolved' then case when is_static then from_state else to_state end
        when has_cures or to_state = 'failed' then to_state
        when has_reached_default or from_state = 'defaulted' then 'defaulted'
        else to_state
    end as to_state
from rules
