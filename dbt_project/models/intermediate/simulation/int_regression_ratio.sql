with statements as (
    select * from {{ ref('int_firm_year') }}
)

-- Unlike the classifiers' ratios, these are over last year's assets (the paper's footnote 5).
select
    now.firm_id,
    now.year,
    now.sector,
    {{ log_change('now.sales', 'lagged.sales') }} as log_sales_growth,
    {{ log_change('now.operating_costs', 'lagged.operating_costs') }} as log_cost_growth,
    {{ ratio('now.financial_debt', 'lagged.total_assets') }} as debt_to_opening_assets,
    {{ ratio('now.sales', 'lagged.total_assets') }} as sales_to_opening_assets,
    {{ ratio('now.net_profit', 'lagged.total_assets') }} as profit_to_opening_assets,
    {{ safe_ln('now.total_assets') }} as log_assets,
    -- What moved equity besides profit came from the owners, or went to them.
    now.equity - lagged.equity - now.net_profit as paid_in
from statements as now
left join statements as lagged on {{ is_lag_of('lagged', 'now') }}
