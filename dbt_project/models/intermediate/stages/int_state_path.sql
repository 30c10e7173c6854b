{{ config(materialized='view') }}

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
        scenarios.scenario,
        positions.firm_id,
        positions.state as opening_state,
        scenarios.base_year as year,
        (positions.state = 'sound')::double as sound,
        (positions.state = 'watched')::double as watched,
        (positions.state = 'late')::double as late,
        (positions.state = 'defaulted')::double as defaulted,
        (positions.state = 'failed')::double as failed
    from {{ ref('int_position') }} as positions
    cross join scenarios
    union all
    select
        last.scenario,
        last.firm_id,
        last.opening_state,
        steps.year,
        last.sound * sound_to_sound + last.watched * watched_to_sound
        + last.late * late_to_sound + last.defaulted * defaulted_to_sound as sound,
        last.sound * sound_to_watched + last.watched * watched_to_watched
        + last.late * late_to_watched + last.defaulted * defaulted_to_watched as watched,
        last.sound * sound_to_late + last.watched * watched_to_late
        + last.late * late_to_late + last.defaulted * defaulted_to_late as late,
        last.sound * sound_to_defaulted + last.watched * watched_to_defaulted
        + last.late * late_to_defaulted + last.defaulted * defaulted_to_defaulted as defaulted,
        last.sound * sound_to_failed + last.watched * watched_to_failed
        + last.late * late_to_failed + last.defaulted * defaulted_to_failed
        + last.failed * failed_to_failed as failed
    from path as last
    inner join steps on {{ is_lag_of('last', 'steps', keys=['scenario', 'firm_id']) }}
)

-- And the shares that moved in the year. `weak` is watched or late. The base year has no moves.
select
    path.*,
    steps.stress,
    last.sound * steps.sound_to_sound as sound_to_sound,
    last.sound * (steps.sound_to_watched + steps.sound_to_late) as sound_to_weak,
    last.sound * (steps.sound_to_defaulted + steps.sound_to_failed) as sound_to_default,
    last.watched * steps.watched_to_sound + last.late * steps.late_to_sound as weak_to_sound,
    last.watched * (steps.watched_to_defaulted + steps.watched_to_failed)
    + last.late * (steps.late_to_defaulted + steps.late_to_failed) as weak_to_default,
    last.defaulted * steps.defaulted_to_sound as default_to_sound,
    last.defaulted * (steps.defaulted_to_watched + steps.defaulted_to_late) as default_to_weak,
    last.defaulted * steps.defaulted_to_resolved as default_resolved,
    last.failed * steps.failed_to_resolved as failure_resolved,
    last.sound + last.watched + last.late as was_paying,
    last.defaulted + last.failed as was_in_default,
    last.sound * steps.late_if_sound + last.watched * steps.late_if_watched
    + last.late * steps.late_if_late as fell_late,
    last.sound * steps.sound_reaches + last.watched * steps.watched_reaches
    + last.late * steps.late_reaches as reached_default
from path
left join path as last
    on {{ is_lag_of('last', 'path', keys=['scenario', 'firm_id', 'opening_state']) }}
left join steps
    on path.scenario = steps.scenario and path.firm_id = steps.firm_id and path.year = steps.year
