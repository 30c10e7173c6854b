/* Which twenty firms are the likeliest to default under stress, and why? */
select
    firm_id,
    firm_name,
    sector,
    financial_debt,
    was_in_default,
    stressed_pd,
    main_reason
from marts.fct_firm_risk
where stressed_pd is not null
order by stressed_pd desc, firm_id asc
limit 20
