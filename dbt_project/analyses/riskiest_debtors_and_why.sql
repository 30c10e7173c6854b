/* The twenty largest expected defaults in the last year of each scenario, with the main reason. */
select
    scenario,
    firm_id,
    pd,
    financial_debt,
    reasons.feature as main_reason
from marts.fct_pd
inner join marts.fct_pd_reason as reasons using (scenario, model, firm_id, year)
where reasons.kind = 'level' and reasons.rank = 1
qualify row_number() over (partition by scenario order by year desc, pd * financial_debt desc) <= 20
order by scenario asc, pd * financial_debt desc
