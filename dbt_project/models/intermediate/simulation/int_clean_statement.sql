{{ config(materialized='view') }}

with statements as not materialized (
    select
        statements.* replace (
            coalesce(statements.foreign_debt_share, traits.foreign_debt_share) as foreign_debt_share
        )
    from {{ ref('int_firm_year') }} as statements
    inner join {{ ref('int_timeline') }} as timeline on statements.year <= timeline.base_year
    left join {{ ref('int_sector_trait') }} as traits
        on statements.sector = traits.sector and statements.sector_code = traits.sector_code
),

peers as (
    select
        year,
        count(financial_costs) > 0 as has_costs
    from statements
    group by year
)

-- The statements up to the base year, with the accounts that a projection needs made complete.
select
    statements.firm_id,
    statements.year,
    statements.sector,
    statements.size_class,
    coalesce(statements.sales, 0) as sales,
    -- Costs derived as negative are other income.
    greatest(coalesce(statements.operating_costs, 0), 0) as operating_costs,
    statements.operating_profit,
    greatest(coalesce(statements.financial_costs, 0), 0) as financial_costs,
    -- Debt with no reported costs is charged the rate change alone, which gives no cover ratio.
    statements.financial_costs is not null
    or (statements.financial_debt <= 0 and peers.has_costs) as has_financial_costs,
    {{ ratio('statements.financial_costs', 'statements.financial_debt') }} as effective_rate,
    coalesce(
        statements.profit_before_tax,
        statements.net_profit + statements.taxes,
        greatest(statements.net_profit, statements.net_profit / (1 - {{ setting('tax_rate') }}))
    ) as profit_before_tax,
    statements.net_profit,
    statements.net_cash,
    greatest(statements.financial_debt, 0) as financial_debt,
    coalesce(statements.long_term_debt, 0) as long_term_debt,
    least(
        greatest(coalesce(
            statements.foreign_currency_debt,
            statements.foreign_debt_share * statements.financial_debt,
            0
        ), 0),
        greatest(statements.financial_debt, 0)
    ) as foreign_currency_debt,
    -- Where neither the statement nor its sector gives it, the empirical rules learn it.
    case
        when statements.foreign_currency_debt is null then statements.foreign_debt_share
        when statements.financial_debt > 0
            then least(greatest(statements.foreign_currency_debt / statements.financial_debt, 0), 1)
        else 0
    end as foreign_debt_share,
    coalesce(statements.profit_before_tax, statements.taxes) is not null as has_taxes,
    statements.equity,
    statements.total_assets,
    -- A statement that does not balance keeps its assets and equity; liabilities take the gap.
    statements.total_assets - statements.equity as total_liabilities,
    statements.ebitda,
    statements.current_assets,
    statements.liquid_assets,
    statements.receivables,
    statements.inventory,
    statements.current_liabilities,
    statements.payables,
    statements.retained_earnings,
    statements.market_value,
    statements.equity_volatility
from statements
inner join peers on statements.year = peers.year
