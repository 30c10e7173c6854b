/* Debt of firms that cover their interest today, but not after 10% less sales or 3 points more. */
select
    sector,
    sum(financial_debt) filter (sales_fall > 0 and sales_fall <= 0.1) as exposed_to_sales,
    sum(financial_debt) filter (rate_rise > 0 and rate_rise <= 0.03) as exposed_to_rates
from marts.fct_breaking_point
group by sector
order by sector
