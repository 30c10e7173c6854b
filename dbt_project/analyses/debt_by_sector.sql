/* How much do the firms of each sector owe today? */
select
    sector,
    count(*) as firms,
    sum(financial_debt) as debt
from marts.fct_firm_risk
group by sector
order by debt desc, sector asc
