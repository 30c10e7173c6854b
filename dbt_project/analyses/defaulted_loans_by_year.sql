/* What share of all loans is in default at each year's end, and what does the year cost? */
select
    scenario,
    year,
    sum(stage_3_balance) / sum(balance) as share_in_default,
    sum(impairment_charge) as impairment_charge
from marts.fct_loan_stress
group by scenario, year
order by scenario, year
