-- The what-if engine and the scenarios' own models must agree.
select *
from {{ ref('rpt_sensitivity') }} as grid
inner join {{ ref('rpt_stress_summary') }} as summary using (scenario, year)
where
    grid.gdp_shock_pct = 0 and grid.rate_shock_pct = 0 and summary.breakdown = 'all'
    and (
        {% for name in ['mean_pd', 'debt_share_at_risk', 'debt_share_cover_below_1'] -%}
            abs(coalesce(grid.{{ name }}, -1) - coalesce(summary.{{ name }}, -1)) > 1e-6
            {{ 'or' if not loop.last }}
        {% endfor %}
    )
