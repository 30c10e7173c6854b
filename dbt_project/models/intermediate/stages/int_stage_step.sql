{{ config(materialized='view') }}

with outcomes as (
    select
        cycle.scenario,
        cycle.year,
        transitions.from_state,
        transitions.is_late,
        transitions.to_state,
        transitions.has_reached_default,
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
)

-- A given loss share defaults and is not cured that year. The other outcomes share the rest.
select
    * exclude (given_share, weight),
    (1 - coalesce(given_share, 0)) * weight
    / sum(weight::decimal(38, 18)) over (partition by scenario, year, from_state, is_late)::double
    + case when to_state = 'defaulted' then coalesce(given_share, 0) else 0 end as chance
from outcomes
