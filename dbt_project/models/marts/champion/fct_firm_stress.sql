with projected as (
    select * from {{ ref('int_projected_statement') }}
),

champion as (
    select probabilities.*
    from {{ ref('int_stressed_pd') }} as probabilities
    semi join {{ ref('int_champion') }} as chosen on probabilities.model = chosen.model
),

-- A failed firm's PD is 1, and that of a firm with no loan is notional. Either would top a ranking.
counted as (
    select * from champion
    where {{ is_in_headline() }}
),

reasons as (
    select
        scenario,
        firm_id,
        year,
        feature
    from {{ ref('int_pd_reason') }}
    where kind = 'level' and rank = 1
)

select
    scenario,
    year,
    firm_id,
    firms.firm_name,
    projected.sector,
    projected.size_class,
    scenarios.is_worst as is_worst_scenario,
    year = scenarios.peak_year as is_peak_year,
    champion.model,
    {{ pd_basis('champion.model') }} as pd_basis,
    case
        when champion.model is null then 'no_model'
        when champion.has_failed then 'failed'
        when not champion.can_default then 'no_loan'
        else 'counted'
    end as pd_status,
    counted.base_pd,
    counted.pd,
    counted.cumulative_pd,
    grades.grade,
    case when counted.pd is not null then reasons.feature end as main_reason,
    counted.expected_firms as firms_with_pd,
    counted.expected_defaults,
    counted.expected_firms_at_risk as firms_at_risk,
    counted.expected_debt as debt_with_pd,
    counted.expected_defaulted_debt as pd_weighted_debt,
    counted.expected_debt_at_risk as debt_at_risk,
    {% for name in [
        'firms', 'firms_negative_equity', 'debt', 'debt_with_cover', 'borrowing_need',
        'operating_profit', 'net_profit'
    ] -%}
        projected.expected_{{ name }} as {{ name }},
    {% endfor -%}
    -- Where cover is unknown, a zero would read as good news.
    case when projected.expected_firms_with_cover > 0 then projected.expected_debt_cover_below_1 end
        as debt_cover_below_1,
    case when projected.expected_firms_with_cover > 0 then projected.expected_debt_cover_below_2 end
        as debt_cover_below_2
from projected
inner join {{ ref('dim_firm') }} as firms using (firm_id)
inner join {{ ref('dim_scenario') }} as scenarios using (scenario)
left join champion using (scenario, year, firm_id)
left join counted using (scenario, year, firm_id)
left join reasons using (scenario, year, firm_id)
left join {{ ref('rating_scale') }} as grades on {{ is_in_grade('counted.pd', 'grades') }}
