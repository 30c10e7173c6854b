/* Which twenty firms' probability of default rises most under stress? */
select
    firm_id,
    firm_name,
    base_pd,
    stressed_pd
from marts.fct_firm_risk
where stressed_pd > base_pd
order by stressed_pd - base_pd desc, firm_id asc
limit 20
