/* Are small firms likelier to default than large ones, in each year of the worst scenario? */
select
    size_class,
    year,
    sum(expected_defaults) / sum(firms_with_pd) as mean_pd
from marts.fct_firm_stress
where is_worst_scenario
group by size_class, year
order by size_class, year
