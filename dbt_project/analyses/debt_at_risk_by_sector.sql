/* Which sectors hold the debt at risk in each scenario's last year? */
select
    scenario,
    segment as sector,
    debt,
    debt_share_at_risk,
    debt_share_cover_below_1
from marts.rpt_stress_summary
where breakdown = 'sector'
qualify year = max(year) over (partition by scenario)
order by scenario asc, debt * debt_share_at_risk desc
