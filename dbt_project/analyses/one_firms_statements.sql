/* The largest debtor's statements, observed and projected. */
with statements as (
    select * from marts.fct_firm_year
    union all by name
    select * from marts.fct_projection
)

select
    scenario,
    year,
    sales,
    net_profit,
    financial_debt,
    equity
from statements
where firm_id = (select arg_max(firm_id, financial_debt) from marts.fct_projection)
order by scenario nulls first, year
