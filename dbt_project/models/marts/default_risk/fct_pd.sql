with probabilities as (
    select * from {{ ref('int_stressed_pd') }}
),

projected as (
    select * from {{ ref('int_projected_statement') }}
),

grades as (
    select * from {{ ref('rating_scale') }}
)

select
    probabilities.scenario,
    probabilities.model,
    probabilities.firm_id,
    probabilities.year,
    probabilities.has_failed,
    probabilities.base_pd,
    probabilities.pd,
    probabilities.cumulative_pd,
    probabilities.is_at_risk,
    probabilities.can_default,
    probabilities.unanchored_pd,
    {% for side in ['low', 'high'] -%}
        {{ interval_end('probabilities.pd', 'probabilities.shift_deviation', side) }}
            as pd_{{ side }},
    {% endfor -%}
    {{ pd_basis('probabilities.model') }} as pd_basis,
    probabilities.draws,
    probabilities.expected_debt / probabilities.expected_firms as exposed_debt,
    probabilities.expected_firms as chance_of_presence,
    probabilities.expected_firms_at_risk / probabilities.expected_firms as chance_at_risk,
    grades.grade,
    projected.sector,
    projected.size_class,
    projected.financial_debt
from probabilities
inner join projected
    on
        probabilities.scenario = projected.scenario
        and probabilities.firm_id = projected.firm_id
        and probabilities.year = projected.year
left join grades on {{ is_in_grade('probabilities.pd', 'grades') }}
