{{ config(materialized='view') }}

{% set paying, states = paying_states(), credit_states() %}
{% set moves = ['to_sound', 'to_watched', 'to_late', 'to_defaulted', 'to_failed', 'reaches'] %}

with steps as (
    select
        {% for source in paying -%}
            {% for name, given in [('late', 'is_late'), ('sound', 'not is_late')] -%}
                {% set start = "from_state = '%s' and %s" % (source, given) -%}
                {% for target in states -%}
                    {{ exact_sum('chance', start ~ " and to_state = '%s'" % target) }}
                        as {{ source }}_to_{{ target }}_if_{{ name }},
                {% endfor -%}
                {{ exact_sum('chance', start ~ ' and has_reached_default') }}
                    as {{ source }}_reaches_if_{{ name }},
            {% endfor -%}
        {% endfor -%}
        {% for source in ['defaulted', 'failed'] -%}
            {% for target in ['sound', 'watched', 'late', 'defaulted', 'failed', 'resolved'] -%}
                {% set move = "from_state = '%s' and to_state = '%s'" % (source, target) -%}
                {{ exact_sum('chance', move) }} as {{ source }}_to_{{ target }},
            {% endfor -%}
        {% endfor -%}
        scenario,
        year
    from {{ ref('int_stage_step') }}
    group by scenario, year
),

lateness as (
    select
        {% for state in paying -%}
            first(states) filter (states.state = '{{ state }}') as {{ state }},
        {% endfor -%}
        count(*) as state_count
    from {{ ref('int_state_lateness') }} as states
),

probabilities as (
    select probabilities.*
    from {{ ref('int_stressed_pd') }} as probabilities
    semi join {{ ref('int_champion') }} as champion on probabilities.model = champion.model
),

-- The chance of a late year, from the model's PD or, with no statement, the registry's history.
chances as (
    select
        {% for state in paying -%}
            {% set own = 'lateness.' ~ state -%}
            coalesce(
                {{ shifted(
                    '%s.late_share * pds.pd_if_late + (1 - %s.late_share) * pds.pd_if_sound' % (own, own),
                    own ~ '.shift + cycle.pd_shift'
                ) }},
                {{ shifted(own ~ '.rate_without_statement', 'cycle.stress') }}
            ) as late_if_{{ state }},
        {% endfor -%}
        cycle.*,
        borrowers.firm_id
    from (select distinct firm_id from {{ ref('int_position') }}) as borrowers
    cross join {{ ref('int_credit_cycle') }} as cycle
    cross join lateness
    left join probabilities as pds
        on
            cycle.scenario = pds.scenario
            and borrowers.firm_id = pds.firm_id
            and cycle.pd_year = pds.year
)

select
    {% for source in paying -%}
        {% for move in moves -%}
            chances.late_if_{{ source }} * steps.{{ source }}_{{ move }}_if_late
            + (1 - chances.late_if_{{ source }}) * steps.{{ source }}_{{ move }}_if_sound
                as {{ source }}_{{ move }},
        {% endfor -%}
    {% endfor -%}
    chances.*,
    columns('^(defaulted|failed)_to_')
from chances
inner join steps on chances.scenario = steps.scenario and chances.year = steps.year
