{{ config(materialized='view') }}

-- Each statement with the economy that it was made in: what the empirical rules learn from.
select
    statements.*,
    cume_dist() over (partition by statements.year order by statements.total_assets) as size_rank,
    ratios.log_sales_growth,
    history.gdp_growth_pct / 100 as gdp_growth,
    history.policy_rate_pct / 100 as policy_rate,
    {{ safe_ln('1 + history.inflation_pct / 100') }} as inflation,
    {{ safe_ln('1 + history.stock_return_pct / 100') }} as stock_return
from {{ ref('int_clean_statement') }} as statements
inner join {{ ref('int_regression_ratio') }} as ratios
    on statements.firm_id = ratios.firm_id and statements.year = ratios.year
left join {{ ref('int_macro_history') }} as history on statements.year = history.year
where {{ setting('accounting_rules') }} = 'empirical'
