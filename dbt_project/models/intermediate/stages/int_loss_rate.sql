{% set paying = paying_states() %}
{% set part = 'least(later.years_to_maturity - later.years_left + 1, 1)' %}
{% set loss = downturn_loss('later.loss_given_default', 'steps.stress') %}

with recursive steps as materialized (
    select * from {{ ref('int_firm_step') }}
),

year_ends as (
    select distinct
        scenario,
        year - 1 as year,
        first_usual_year
    from {{ ref('int_credit_cycle') }}
    where year - 1 <= last_year
),

-- From maturity back to the year's end: the discounted loss on a unit that is in each state.
-- Loans are renewed, so each year's end sees the opening maturity ahead of it.
rates as (
    select
        {% for state in paying -%}
            0::double as lifetime_if_{{ state }},
            0::double as pd_if_{{ state }},
        {% endfor -%}
        0::double as twelve_months,
        0::double as next_pd,
        0::double as next_loss,
        year_ends.*,
        positions.loan_number,
        positions.firm_id,
        positions.years_to_maturity,
        positions.interest_rate,
        positions.loss_given_default,
        ceil(positions.years_to_maturity)::integer as years_left
    from {{ ref('int_position') }} as positions
    cross join year_ends
    union all
    select
        {% for state in paying -%}
            (
                {{ part }} * steps.{{ state }}_reaches * {{ loss }}
                + {{ over_states(paying, 'steps.%s_to_@ * later.lifetime_if_@' % state) }}
            ) / (1 + later.interest_rate) as lifetime_if_{{ state }},
            steps.{{ state }}_reaches as pd_if_{{ state }},
        {% endfor -%}
        {{ part }} * steps.sound_reaches * {{ loss }} / (1 + later.interest_rate)
            as twelve_months,
        steps.own_pd as next_pd,
        {{ loss }} as next_loss,
        later.scenario,
        later.year,
        later.first_usual_year,
        later.loan_number,
        later.firm_id,
        later.years_to_maturity,
        later.interest_rate,
        later.loss_given_default,
        later.years_left - 1 as years_left
    from rates as later
    inner join steps
        on
            later.scenario = steps.scenario
            and later.firm_id = steps.firm_id
            and least(later.year + later.years_left, later.first_usual_year) = steps.year
    cross join {{ ref('stg_settings') }} as settings
    where later.years_left > 0
),

own as (
    select
        scenario,
        year,
        loan_number,
        columns('^(lifetime_if_|pd_if_|twelve_months|next_)')
    from rates
    where years_left = 0
),

-- At the base year's end nobody knows which scenario will come, so all open on the same outlook.
opening as (
    select
        own.year,
        own.loan_number,
        sum(
            weights.weight * columns('^(lifetime_if_|pd_if_|twelve_months|next_).*')
            order by own.scenario
        ) as "\0"  -- noqa: RF05
    from own
    inner join {{ ref('int_opening_weight') }} as weights on own.scenario = weights.scenario
    inner join {{ ref('int_timeline') }} as timeline on own.year = timeline.base_year
    group by own.year, own.loan_number
)

select own.* from own
anti join opening on own.year = opening.year
union all by name
select
    year_ends.scenario,
    opening.*
from opening
inner join year_ends on opening.year = year_ends.year
