{{ config(materialized='view') }}

with probabilities as (
    select probabilities.*
    from {{ ref('int_stressed_pd') }} as probabilities
    semi join {{ ref('int_champion') }} as champion on probabilities.model = champion.model
),

-- The chance of a late year, from the model's PD or, with no statement, the registry's history.
chances as (
    select
        cycle.*,
        borrowers.firm_id,
        sound.late_share * pd_if_late + (1 - sound.late_share) * pd_if_sound as sound_pd,
        watched.late_share * pd_if_late + (1 - watched.late_share) * pd_if_sound as watched_pd,
        late.late_share * pd_if_late + (1 - late.late_share) * pd_if_sound as late_pd,
        coalesce(
            {{ shifted('sound_pd', 'sound.shift + cycle.pd_shift') }},
            {{ shifted('sound.rate_without_statement', 'cycle.stress') }}
        ) as late_if_sound,
        coalesce(
            {{ shifted('watched_pd', 'watched.shift + cycle.pd_shift') }},
            {{ shifted('watched.rate_without_statement', 'cycle.stress') }}
        ) as late_if_watched,
        coalesce(
            {{ shifted('late_pd', 'late.shift + cycle.pd_shift') }},
            {{ shifted('late.rate_without_statement', 'cycle.stress') }}
        ) as late_if_late
    from (select distinct firm_id from {{ ref('int_position') }}) as borrowers
    cross join {{ ref('int_credit_cycle') }} as cycle
    inner join {{ ref('int_state_lateness') }} as sound on sound.state = 'sound'
    inner join {{ ref('int_state_lateness') }} as watched on watched.state = 'watched'
    inner join {{ ref('int_state_lateness') }} as late on late.state = 'late'
    left join probabilities as pds
        on
            cycle.scenario = pds.scenario
            and borrowers.firm_id = pds.firm_id
            and cycle.pd_year = pds.year
)

select * exclude (sound_pd, watched_pd, late_pd) from chances
