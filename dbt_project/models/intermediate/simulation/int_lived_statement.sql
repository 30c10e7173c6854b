{{ config(materialized='view') }}

-- Apart from the accounts, as a window would sort them all.
with ranks as (
    select
        firm_id,
        year,
        cume_dist() over (partition by year order by total_assets) as size_rank,
        log_sales_growth
    from {{ ref('int_clean_statement') }}
    inner join {{ ref('int_regression_ratio') }} using (firm_id, year)
),

history as (
    select
        history.*,
        {{ spread_since('neutral', 'history') }} as spread_pct
    from {{ ref('int_macro_change') }} as history
    cross join {{ ref('int_neutral_year') }} as neutral
)

-- Each statement with the economy that it was made in: what the empirical rules learn from.
select
    statements.*,
    ranks.size_rank,
    ranks.log_sales_growth,
    history.gdp_growth_pct / 100 as gdp_growth,
    history.policy_rate_pct / 100 as policy_rate,
    history.spread_pct / 100 as credit_spread,
    (earlier.policy_rate_pct + earlier.spread_pct) / 100 as earlier_rate,
    history.depreciation,
    {{ safe_ln('1 + history.inflation_pct / 100') }} as inflation,
    {{ safe_ln('1 + history.stock_return_pct / 100') }} as stock_return
from {{ ref('int_clean_statement') }} as statements
inner join ranks on statements.firm_id = ranks.firm_id and statements.year = ranks.year
left join history on statements.year = history.year
left join history as earlier on statements.year = earlier.year + 1
where {{ setting('accounting_rules') }} = 'empirical'
