with ratios as (
    select * from {{ ref('int_regression_ratio') }}
),

history as (
    select * from {{ ref('int_macro_history') }}
),

timeline as (
    select * from {{ ref('int_timeline') }}
)

select
    now.firm_id,
    now.year,
    now.sector,
    now.sales_growth,
    now.cost_growth,
    now.leverage,
    lagged.sales_growth as lag_sales_growth,
    lagged.cost_growth as lag_cost_growth,
    lagged.leverage as lag_leverage,
    lagged.turnover as lag_turnover,
    lagged.roa as lag_roa,
    lagged.log_assets as lag_log_assets,
    history.gdp_growth_pct / 100 as gdp_growth,
    history.credit_boom
from ratios as now
inner join ratios as lagged on {{ is_lag_of('lagged', 'now') }}
inner join history on now.year = history.year
inner join timeline on now.year <= timeline.base_year
