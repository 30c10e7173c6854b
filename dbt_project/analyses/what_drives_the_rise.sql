/* The macro variable that adds most to the mean PD. */
select
    scenario,
    year,
    arg_max(driver, contribution) as main_driver,
    max(contribution) as its_contribution,
    sum(contribution) as whole_change
from marts.rpt_attribution
where measure = 'mean_pd'
group by scenario, year
order by scenario, year
