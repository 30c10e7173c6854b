with projected as (
    select
        *,
        financial_costs is not null as has_known_costs
    from {{ ref('int_projected_statement') }}
)

select
    scenario,
    firm_id,
    year,
    sector,
    size_class,
    rule_set,
    sales_source,
    sales,
    operating_costs,
    operating_profit,
    interest_charged as financial_costs,
    exchange_loss,
    profit_before_tax,
    taxes,
    net_profit,
    dividends,
    new_equity,
    net_cash,
    liquid_assets,
    borrowing_need,
    debt_by_rules,
    debt_by_regression,
    financial_debt,
    total_liabilities,
    equity,
    total_assets,
    market_value,
    {% for name in ['sales_growth', 'roa', 'leverage', 'interest_cover'] -%}
        {{ name }},
        {{ name }}_p10,
        {{ name }}_p90,
    {% endfor -%}
    equity < 0 as has_negative_equity,
    total_assets <= 0 as has_no_assets,
    sales <= 0 as has_no_sales,
    draws,
    1 - survival as chance_of_exit,
    {{ ratio('expected_firms_with_shortfall', 'expected_firms') }} as chance_of_shortfall,
    {{ ratio('expected_firms_unviable', 'expected_firms') }} as chance_unviable,
    {{ ratio('expected_firms_negative_equity', 'expected_firms') }} as chance_of_negative_equity,
    case
        when has_known_costs
            then {{ ratio('expected_firms_cover_below_1', 'expected_firms') }}
    end as chance_of_cover_below_1
from projected
