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
    (select any_value(simulated.rule_set) from {{ ref('int_simulation') }} as simulated)
        as rule_set,
    vulnerability.base_firms,
    vulnerability.firms,
    vulnerability.debt,
    vulnerability.debt_share_with_cover,
    vulnerability.borrowing_need,
    vulnerability.operating_profit,
    vulnerability.net_profit,
    {% for name in [
        'debt_share_cover_below_1', 'debt_share_cover_below_2', 'firm_share_negative_equity'
    ] -%}
        vulnerability.{{ name }},
        vulnerability.{{ name }}_mc_error,
    {% endfor -%}
    {% for name in ['mean_pd', 'debt_weighted_pd', 'firm_share_at_risk', 'debt_share_at_risk'] -%}
        default_risk.{{ name }},
        default_risk.{{ name }}_mc_error,
    {% endfor -%}
    vulnerability.firm_share_cover_below_1,
    {% for name in [
        'firm_share_cover_below_1', 'debt_share_cover_below_1', 'debt_share_cover_below_2',
        'firm_share_negative_equity'
    ] + interval_totals() -%}
        vulnerability.{{ name }}_low,
        vulnerability.{{ name }}_high,
    {% endfor -%}
    {% for name in [
        'mean_pd', 'debt_weighted_pd', 'default_rate', 'firm_share_at_risk', 'debt_share_at_risk',
        'pd_weighted_debt'
    ] -%}
        default_risk.{{ name }}_low,
        default_risk.{{ name }}_high,
    {% endfor -%}
    default_risk.pd_weighted_debt,
    default_risk.unanchored_mean_pd,
    default_risk.firms as firms_with_pd,
    default_risk.debt as debt_with_pd,
    default_risk.model,
    {{ pd_basis('default_risk.model') }} as pd_basis
from vulnerability
left join default_risk using (scenario, year, breakdown, segment)
