-- What-ifs and scenarios must agree, before rpt_sensitivity scales the one to the other. Where
-- what-ifs follow only the first draws, they may differ by the noise of a single one.
with summary as (
    select
        *,
        10 * sqrt((select max(simulated.draws) from {{ ref('int_simulation') }} as simulated))
            as errors
    from {{ ref('rpt_stress_summary') }}
    where breakdown = 'all'
)

select *
from {{ ref('int_sensitivity') }} as grid
inner join summary using (scenario, year)
where
    grid.gdp_shock_pct = 0 and grid.rate_shock_pct = 0 and grid.driver is null
    and (
        {% for name in ['mean_pd', 'debt_share_at_risk', 'debt_share_cover_below_1'] -%}
            abs(coalesce(grid.{{ name }}, -1) - coalesce(summary.{{ name }}, -1))
            > 1e-6 + summary.errors * coalesce(summary.{{ name }}_mc_error, 0)
            {{ 'or' if not loop.last }}
        {% endfor %}
    )
