{% set amounts = ['debt', 'borrowing_need', 'operating_profit', 'net_profit'] %}
{% set amounts_with_pd = ['debt_with_pd', 'pd_weighted_debt'] %}
{% set shares = {
    'mean_pd': ('expected_defaults', 'firms_with_pd'),
    'firm_share_at_risk': ('firms_at_risk', 'firms_with_pd'),
    'debt_share_at_risk': ('debt_at_risk', 'debt_with_pd'),
    'debt_share_cover_below_1': ('debt_cover_below_1', 'debt_with_cover'),
    'debt_share_cover_below_2': ('debt_cover_below_2', 'debt_with_cover'),
    'firm_share_negative_equity': ('firms_negative_equity', 'firms'),
} %}

with sums as (
    select
        scenario,
        year,
        {{ segment_columns() }},
        {% for name in amounts + amounts_with_pd -%}
            {{ known_sum(name) }} as {{ name }},
        {% endfor -%}
        {% for name, (part, whole) in shares.items() -%}
            {{ ratio(known_sum(part), known_sum(whole)) }} as {{ name }},
        {% endfor -%}
        count(*) as base_firms
    from {{ ref('fct_firm_stress') }}
    group by scenario, year, {{ segment_grouping() }}
)

select
    scenario,
    year,
    segment
from sums
full join {{ ref('rpt_stress_summary') }} as summary using (scenario, year, breakdown, segment)
where
    sums.base_firms is distinct from summary.base_firms
    {% for name in amounts + amounts_with_pd + shares | list -%}
        or (
            coalesce(sums.{{ name }}, summary.{{ name }}) is not null
            and {{ differs('sums.' ~ name, 'summary.' ~ name) }}
        )
    {% endfor %}
