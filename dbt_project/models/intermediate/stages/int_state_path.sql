{{ config(materialized='view') }}

{% set paying, states = paying_states(), credit_states() %}
{% set into_default = 'last.@ * (steps.@_to_defaulted + steps.@_to_failed)' %}

with recursive steps as materialized (
    select * from {{ ref('int_firm_step') }}
    where year <= last_year
),

scenarios as (
    select
        scenario,
        min(year) - 1 as base_year
    from steps
    group by scenario
),

-- The share of a loan that is in each state at the end of each year.
path as (
    select distinct
        {% for state in states -%}
            (positions.state = '{{ state }}')::double as {{ state }},
        {% endfor -%}
        scenarios.scenario,
        positions.firm_id,
        positions.state as opening_state,
        scenarios.base_year as year
    from {{ ref('int_position') }} as positions
    cross join scenarios
    union all
    select
        {% for state in states -%}
            {{ over_states(states, 'last.@ * steps.@_to_' ~ state) }} as {{ state }},
        {% endfor -%}
        last.scenario,
        last.firm_id,
        last.opening_state,
        steps.year
    from path as last
    inner join steps on {{ is_lag_of('last', 'steps', keys=['scenario', 'firm_id']) }}
)

-- And the shares that moved in the year. `weak` is watched or late. The base year has no moves.
select
    path.*,
    steps.stress,
    last.sound * steps.sound_to_sound as sound_to_sound,
    last.sound * (steps.sound_to_watched + steps.sound_to_late) as sound_to_weak,
    {{ over_states(['sound'], into_default) }} as sound_to_default,
    {{ over_states(['watched', 'late'], 'last.@ * steps.@_to_sound') }} as weak_to_sound,
    {{ over_states(['watched', 'late'], into_default) }} as weak_to_default,
    last.defaulted * steps.defaulted_to_sound as default_to_sound,
    last.defaulted * (steps.defaulted_to_watched + steps.defaulted_to_late) as default_to_weak,
    last.defaulted * steps.defaulted_to_resolved as default_resolved,
    last.failed * steps.failed_to_resolved as failure_resolved,
    {{ over_states(paying, 'last.@') }} as was_paying,
    last.defaulted + last.failed as was_in_default,
    {{ over_states(paying, 'last.@ * steps.late_if_@') }} as fell_late,
    {{ over_states(paying, 'last.@ * steps.@_reaches') }} as reached_default
from path
left join path as last
    on {{ is_lag_of('last', 'path', keys=['scenario', 'firm_id', 'opening_state']) }}
left join steps
    on path.scenario = steps.scenario and path.firm_id = steps.firm_id and path.year = steps.year
