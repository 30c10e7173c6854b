with vulnerability as (
    select * from {{ ref('rpt_vulnerability') }}
    where is_projected
),

default_risk as (
    select * from {{ ref('rpt_default_risk') }}
    where is_champion
)

select
    scenario,
    year,
    breakdown,
    segment,
    vulnerability.firms,
    vulnerability.debt,
    {% for name in ['cover_below_1', 'cover_below_2'] -%}
        {{ ratio('vulnerability.debt_' ~ name, 'debt_with_cover') }} as debt_share_{{ name }},
    {% endfor -%}
    {{ ratio('debt_with_cover', 'vulnerability.debt') }} as debt_share_with_cover,
    {{ ratio('vulnerability.firms_negative_equity', 'vulnerability.firms') }}
        as firm_share_negative_equity,
    vulnerability.borrowing_need,
    default_risk.model,
    default_risk.mean_pd,
    default_risk.debt_weighted_pd,
    {{ ratio('default_risk.firms_at_risk', 'default_risk.firms') }} as firm_share_at_risk,
    {{ ratio('default_risk.debt_at_risk', 'default_risk.debt') }} as debt_share_at_risk
from vulnerability
left join default_risk using (scenario, year, breakdown, segment)
