with statements as (
    select * from {{ ref('int_firm_year') }}
),

ratios as (
    select * from {{ ref('int_regression_ratio') }}
),

timeline as (
    select * from {{ ref('int_timeline') }}
),

openings as (
    select
        statements.*,
        statements.year < timeline.base_year as is_backtest,
        {{ ratio('statements.financial_costs', 'statements.financial_debt') }} as effective_rate
    from statements
    inner join timeline on statements.year in (timeline.base_year, timeline.backtest_year)
),

with_peers as (
    select
        *,
        coalesce(
            median(effective_rate) over (partition by year, sector),
            median(effective_rate) over (partition by year),
            0
        ) as sector_rate,
        count(financial_costs) over (partition by year) > 0 as has_peer_costs
    from openings
)

select
    opening.firm_id,
    opening.year as origin_year,
    opening.is_backtest,
    opening.sector,
    coalesce(opening.sales, 0) as sales,
    -- Costs derived as negative are other income, which stays constant.
    greatest(coalesce(opening.operating_costs, 0), 0) as operating_costs,
    opening.operating_profit,
    greatest(coalesce(opening.financial_costs, 0), 0) as financial_costs,
    -- Debt with no reported costs is charged the rate change alone, which gives no cover ratio.
    opening.financial_costs is not null
    or (opening.financial_debt <= 0 and opening.has_peer_costs) as has_financial_costs,
    greatest(opening.sector_rate, 0) as sector_rate,
    coalesce(
        opening.profit_before_tax,
        opening.net_profit + opening.taxes,
        greatest(opening.net_profit, opening.net_profit / (1 - {{ var('tax_rate') }}))
    ) as profit_before_tax,
    opening.net_cash,
    greatest(opening.financial_debt, 0) as financial_debt,
    least(
        greatest(coalesce(opening.foreign_currency_debt, 0), 0), greatest(opening.financial_debt, 0)
    )
        as foreign_currency_debt,
    opening.equity,
    opening.total_assets,
    -- A statement that does not balance keeps its assets and equity; liabilities take the gap.
    opening.total_assets - opening.equity as total_liabilities,
    least(
        greatest(coalesce({{ ratio('-ratios.paid_in', 'opening.net_profit') }}, 0), 0), 1
    ) as payout,
    greatest(least(coalesce(ratios.paid_in, 0), -opening.net_profit), 0) as loss_covered,
    ratios.sales_growth as lag_sales_growth,
    ratios.cost_growth as lag_cost_growth,
    ratios.log_assets as lag_log_assets,
    -- A firm with no statement for the year before has only this year's assets to divide by.
    coalesce(
        ratios.leverage, {{ ratio('opening.financial_debt', 'opening.total_assets') }}
    ) as lag_leverage,
    coalesce(ratios.turnover, {{ ratio('opening.sales', 'opening.total_assets') }}) as lag_turnover,
    coalesce(ratios.roa, {{ ratio('opening.net_profit', 'opening.total_assets') }}) as lag_roa
from with_peers as opening
inner join ratios on opening.firm_id = ratios.firm_id and opening.year = ratios.year
