/* How does the largest debtor's probability of default move in each scenario? */
select
    firm_name,
    scenario,
    year,
    pd
from marts.fct_firm_stress
where
    firm_id = (
        select arg_max(firm_id, financial_debt) from marts.fct_firm_risk
        where pd_status = 'counted'
    )
order by scenario, year
