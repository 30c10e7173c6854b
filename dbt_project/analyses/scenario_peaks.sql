/* How bad does each scenario get, in its worst year? */
select
    scenario,
    year,
    mean_pd,
    debt_share_at_risk,
    debt_share_cover_below_1
from marts.rpt_stress_summary
inner join marts.dim_scenario using (scenario)
where breakdown = 'all' and year = peak_year
order by severity_rank
