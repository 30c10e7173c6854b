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
    prior.sales_growth as lag_sales_growth,
    prior.cost_growth as lag_cost_growth,
    prior.leverage as lag_leverage,
    prior.turnover as lag_turnover,
    prior.roa as lag_roa,
    prior.log_assets as lag_log_assets,
    history.gdp_growth_pct / 100 as gdp_growth,
    history.credit_boom
from ratios as now
inner join ratios as prior on {{ is_lag_of('prior', 'now') }}
inner join history on now.year = history.year
inner join timeline on now.year <= timeline.base_year
