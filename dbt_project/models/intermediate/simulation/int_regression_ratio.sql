with statements as (
    select * from {{ ref('int_firm_year') }}
)

-- Unlike the classifiers' ratios, these are over last year's assets (the paper's footnote 5).
select
    now.firm_id,
    now.year,
    now.sector,
    {{ log_change('now.sales', 'prior.sales') }} as sales_growth,
    {{ log_change('now.operating_costs', 'prior.operating_costs') }} as cost_growth,
    {{ ratio('now.financial_debt', 'prior.total_assets') }} as leverage,
    {{ ratio('now.sales', 'prior.total_assets') }} as turnover,
    {{ ratio('now.net_profit', 'prior.total_assets') }} as roa,
    {{ safe_ln('now.total_assets') }} as log_assets,
    -- Profit that did not reach equity was paid out.
    {{ ratio('now.net_profit - (now.equity - prior.equity)', 'now.net_profit') }} as payout
from statements as now
left join statements as prior on {{ is_lag_of('prior', 'now') }}
