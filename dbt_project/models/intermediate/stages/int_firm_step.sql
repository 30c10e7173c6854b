{{ config(materialized='view') }}

-- Where a year ends for those that began it in a state, if they are late in it and if not.
with endings as (
    select
        scenario,
        year,
        from_state,
        is_late,
        {{ exact_sum('chance', "to_state = 'sound'") }} as to_sound,
        {{ exact_sum('chance', "to_state = 'watched'") }} as to_watched,
        {{ exact_sum('chance', "to_state = 'late'") }} as to_late,
        {{ exact_sum('chance', "to_state = 'defaulted'") }} as to_defaulted,
        {{ exact_sum('chance', "to_state = 'failed'") }} as to_failed,
        {{ exact_sum('chance', "to_state = 'resolved'") }} as to_resolved,
        {{ exact_sum('chance', 'has_reached_default') }} as reaches
    from {{ ref('int_stage_step') }}
    group by all
),

-- The same, side by side. A year that begins in default always counts as late.
steps as (
    select
        scenario,
        year,
        first(endings) filter (from_state = 'sound' and is_late) as sound_late,
        first(endings) filter (from_state = 'sound' and not is_late) as sound_on_time,
        first(endings) filter (from_state = 'watched' and is_late) as watched_late,
        first(endings) filter (from_state = 'watched' and not is_late) as watched_on_time,
        first(endings) filter (from_state = 'late' and is_late) as late_again,
        first(endings) filter (from_state = 'late' and not is_late) as late_on_time,
        first(endings) filter (from_state = 'defaulted') as defaulted,
        first(endings) filter (from_state = 'failed') as failed
    from endings
    group by all
),

anchors as (
    select distinct
        scenario,
        year,
        shift
    from {{ ref('int_loss_anchor') }}
),

chances as (
    select
        unanchored.* exclude (late_if_sound, late_if_watched, late_if_late),
        {% for state in paying_states() -%}
            {{ shifted('unanchored.late_if_' ~ state, 'coalesce(anchors.shift, 0)') }}
                as late_if_{{ state }},
        {% endfor -%}
        unanchored.late_if_sound as own_pd
    from {{ ref('int_late_chance') }} as unanchored
    left join anchors on unanchored.scenario = anchors.scenario and unanchored.year = anchors.year
)

-- A paying firm's two kinds of year, each weighted by its chance. A failed firm never recovers.
select
    chances.*,

    late_if_sound * steps.sound_late.to_sound
    + (1 - late_if_sound) * steps.sound_on_time.to_sound as sound_to_sound,
    late_if_sound * steps.sound_late.to_watched
    + (1 - late_if_sound) * steps.sound_on_time.to_watched as sound_to_watched,
    late_if_sound * steps.sound_late.to_late
    + (1 - late_if_sound) * steps.sound_on_time.to_late as sound_to_late,
    late_if_sound * steps.sound_late.to_defaulted
    + (1 - late_if_sound) * steps.sound_on_time.to_defaulted as sound_to_defaulted,
    late_if_sound * steps.sound_late.to_failed
    + (1 - late_if_sound) * steps.sound_on_time.to_failed as sound_to_failed,
    late_if_sound * steps.sound_late.reaches
    + (1 - late_if_sound) * steps.sound_on_time.reaches as sound_reaches,

    late_if_watched * steps.watched_late.to_sound
    + (1 - late_if_watched) * steps.watched_on_time.to_sound as watched_to_sound,
    late_if_watched * steps.watched_late.to_watched
    + (1 - late_if_watched) * steps.watched_on_time.to_watched as watched_to_watched,
    late_if_watched * steps.watched_late.to_late
    + (1 - late_if_watched) * steps.watched_on_time.to_late as watched_to_late,
    late_if_watched * steps.watched_late.to_defaulted
    + (1 - late_if_watched) * steps.watched_on_time.to_defaulted as watched_to_defaulted,
    late_if_watched * steps.watched_late.to_failed
    + (1 - late_if_watched) * steps.watched_on_time.to_failed as watched_to_failed,
    late_if_watched * steps.watched_late.reaches
    + (1 - late_if_watched) * steps.watched_on_time.reaches as watched_reaches,

    late_if_late * steps.late_again.to_sound
    + (1 - late_if_late) * steps.late_on_time.to_sound as late_to_sound,
    late_if_late * steps.late_again.to_watched
    + (1 - late_if_late) * steps.late_on_time.to_watched as late_to_watched,
    late_if_late * steps.late_again.to_late
    + (1 - late_if_late) * steps.late_on_time.to_late as late_to_late,
    late_if_late * steps.late_again.to_defaulted
    + (1 - late_if_late) * steps.late_on_time.to_defaulted as late_to_defaulted,
    late_if_late * steps.late_again.to_failed
    + (1 - late_if_late) * steps.late_on_time.to_failed as late_to_failed,
    late_if_late * steps.late_again.reaches
    + (1 - late_if_late) * steps.late_on_time.reaches as late_reaches,

    steps.defaulted.to_sound as defaulted_to_sound,
    steps.defaulted.to_watched as defaulted_to_watched,
    steps.defaulted.to_late as defaulted_to_late,
    steps.defaulted.to_defaulted as defaulted_to_defaulted,
    steps.defaulted.to_failed as defaulted_to_failed,
    steps.defaulted.to_resolved as defaulted_to_resolved,
    steps.failed.to_failed as failed_to_failed,
    steps.failed.to_resolved as failed_to_resolved
from chances
inner join steps on chances.scenario = steps.scenario and chances.year = steps.year
