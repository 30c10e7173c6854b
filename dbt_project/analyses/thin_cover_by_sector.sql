/* Under stress, how much of each sector's debt is owed by firms that cannot cover interest? */
select
    sector,
    sum(stressed_debt_cover_below_1) as debt,
    debt / nullif(sum(stressed_debt_with_cover), 0) as share
from marts.fct_firm_risk
group by sector
order by debt desc nulls last, sector asc
