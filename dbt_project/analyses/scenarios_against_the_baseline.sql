/* How much does each scenario add to the baseline's mean PD? */
select
    stressed.scenario,
    stressed.year,
    stressed.mean_pd - baseline.mean_pd as added_pd
from marts.rpt_stress_summary as stressed
inner join marts.rpt_stress_summary as baseline using (year, breakdown)
where breakdown = 'all' and baseline.scenario = 'baseline' and stressed.scenario != 'baseline'
order by stressed.scenario, stressed.year
