{{ config(materialized='view') }}

with ratios as (
    select * from {{ ref('int_regression_ratio') }}
),

history as (
    select * from {{ ref('int_macro_history') }}
),

timeline as (
    select * from {{ ref('int_timeline') }}
)

-- Only here do they take the paper's short names, under which the equations are stored.
select
    now.firm_id,
    now.year,
    now.sector,
    now.log_sales_growth as sales_growth,
    now.log_cost_growth as cost_growth,
    now.debt_to_opening_assets as leverage,
    lagged.log_sales_growth as lag_sales_growth,
    lagged.log_cost_growth as lag_cost_growth,
    lagged.debt_to_opening_assets as lag_leverage,
    lagged.sales_to_opening_assets as lag_turnover,
    lagged.profit_to_opening_assets as lag_roa,
    lagged.log_assets as lag_log_assets,
    history.gdp_growth_pct / 100 as gdp_growth,
    history.credit_boom
from ratios as now
inner join ratios as lagged on {{ is_lag_of('lagged', 'now') }}
inner join history on now.year = history.year
inner join timeline on now.year <= timeline.base_year
