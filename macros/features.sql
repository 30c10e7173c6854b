{# The default models' ratios, each described in seeds/feature_catalogue.csv. The caller names a
   statement `now`, the one a year before `lagged`, and the one before that `earlier`. #}

{# Observed and projected statements both pass through here, so training and stress agree. #}
{% macro statement_ratios(arcsinh_unit=1) -%}
    {{ ratio('now.operating_costs', 'now.sales') }} as costs_to_sales,
    {{ ratio('now.sales', 'now.total_assets') }} as sales_to_assets,
    {{ ratio('now.operating_profit', 'now.total_assets') }} as operating_roa,
    {{ ratio('now.operating_profit', 'now.sales') }} as operating_margin,
    {{ ratio('now.operating_profit', 'now.equity') }} as operating_roe,
    {{ ratio('now.net_profit', 'now.total_assets') }} as roa,
    {{ ratio('now.net_profit', 'now.sales') }} as net_margin,
    {{ ratio('now.net_profit', 'now.equity') }} as roe,
    {{ ratio('now.total_assets', 'now.equity') }} as assets_to_equity,
    {{ ratio('now.financial_debt', 'now.total_assets') }} as leverage,
    {{ ratio('now.operating_profit', 'now.financial_costs') }} as interest_cover,
    {{ ratio('now.financial_debt', 'now.sales') }} as debt_to_sales,
    {{ safe_ln('now.total_assets') }} as log_assets,
    {{ safe_ln('now.sales') }} as log_sales,
    {{ arcsinh_change('now.operating_costs', 'lagged.operating_costs', arcsinh_unit) }} as cost_growth,
    {{ arcsinh_change('now.sales', 'lagged.sales', arcsinh_unit) }} as sales_growth,
    {{ arcsinh_change('now.financial_debt', 'lagged.financial_debt', arcsinh_unit) }} as debt_growth,
    {{ arcsinh_change('now.equity', 'lagged.equity', arcsinh_unit) }} as equity_growth,
    {{ arcsinh_change('now.total_assets', 'lagged.total_assets', arcsinh_unit) }} as asset_growth,
    {{ ratio('now.total_liabilities', 'now.total_assets') }} as liabilities_to_assets,
    {{ ratio('now.equity', 'now.total_liabilities') }} as equity_to_liabilities,
    {{ ratio('now.equity', 'now.total_assets') }} as equity_to_assets,
    {{ ratio('coalesce(now.profit_before_tax, now.net_profit)', 'now.total_assets') }} as pretax_roa,
    {{ safe_ln('now.total_liabilities') }} as log_liabilities,
    {{ ratio('now.retained_earnings', 'now.total_assets') }} as retained_earnings_to_assets,
    {{ ratio('now.net_profit - now.operating_profit', 'now.total_assets') }} as other_items_to_assets,
    {{ ratio('now.ebitda', 'now.total_liabilities') }} as ebitda_to_liabilities,
    {{ ratio('now.net_profit', 'now.total_liabilities') }} as profit_to_liabilities,
    {{ ratio('now.market_value', 'now.total_liabilities') }} as market_to_liabilities,
    {{ ratio('now.market_value + now.total_liabilities', 'now.total_assets') }} as market_to_book,
    {{ ratio('now.net_profit', 'now.market_value + now.total_liabilities') }} as market_roa,
    {{ ratio('now.net_profit', 'now.market_value') }} as earnings_yield,
    {{ safe_ln('now.market_value') }} as log_market_value,
    {{ log_change('now.market_value', 'lagged.market_value') }} as market_value_growth,
    {{ log_change('now.market_value', 'earlier.market_value') }} as market_value_growth_2y,
    {{ ratio('lagged.net_profit', 'lagged.total_assets') }} as previous_roa,
    roa - previous_roa as roa_change,
    {{ ratio('now.ebitda', 'now.total_assets') }} as ebitda_to_assets,
    {{ ratio('now.financial_debt', 'now.equity') }} as debt_to_equity,
    {{ ratio('now.ebitda', 'now.financial_costs') }} as ebitda_interest_cover,
    {{ ratio('now.ebitda', 'now.financial_debt') }} as ebitda_to_debt,
    {{ ratio('now.long_term_debt', 'now.long_term_debt + now.equity') }} as long_term_debt_to_capital,
    {{ ratio('now.total_assets - lagged.total_assets', 'lagged.total_assets') }} as asset_growth_rate,
    {{ ratio('now.sales - lagged.sales', 'now.total_assets') }} as sales_change_to_assets,
    {{ ratio('now.net_profit - lagged.net_profit', 'abs(lagged.net_profit)') }} as profit_growth_rate,
    asinh(now.equity / {{ arcsinh_unit }}) as arcsinh_equity,
    {{ ratio('lagged.total_liabilities', 'lagged.total_assets') }} as previous_liabilities_to_assets,
    liabilities_to_assets - previous_liabilities_to_assets as liabilities_to_assets_change,
    {{ log_change('now.market_value', 'now.total_liabilities') }} as log_market_to_liabilities,
    {{ log_change('lagged.market_value', 'lagged.total_liabilities') }} as previous_log_market_to_liabilities,
    {{ ratio('2 * now.financial_costs', 'now.financial_debt + lagged.financial_debt') }} as effective_interest_rate,
    now.equity <= 0 as has_no_equity,
    coalesce(now.sales <= 0, false) as has_no_sales,
    now.total_assets <= 0 as has_no_assets
{%- endmacro %}


{# An arcsinh bends near 1, so it is taken of amounts in a unit that scales with them. #}
{% macro unit_of_arcsinh(median_assets) -%}
    coalesce({{ setting('arcsinh_unit') }}, nullif({{ median_assets }}, 0) / 1000, 1)
{%- endmacro %}


{# Size against the median firm of the statement's year, and of the year before. #}
{% macro relative_ratios(assets, market_value, previous_market_value) -%}
    {{ log_change('now.total_assets', assets) }} as relative_assets,
    {{ log_change('now.market_value', market_value) }} as relative_market_value,
    {{ log_change('lagged.market_value', previous_market_value) }} as previous_relative_market_value
{%- endmacro %}


{# The paper's rules do not project these, so under them they keep their base-year value. #}
{% macro held_ratios() -%}
    {% set due_soon = 'coalesce(now.payables + coalesce(now.short_term_debt, 0), now.current_liabilities)' -%}
    {% set stock = 'coalesce(now.inventory, now.current_assets - now.receivables - now.liquid_assets)' -%}
    {{ ratio('now.liquid_assets', 'now.total_assets') }} as cash_to_assets,
    {{ ratio('now.current_assets - now.inventory - now.receivables', 'now.total_assets') }} as other_current_to_assets,
    {{ ratio('now.current_assets - now.current_liabilities', 'now.total_assets') }} as working_capital_to_assets,
    {{ ratio('now.current_assets', 'now.current_liabilities') }} as current_ratio,
    {{ ratio('now.current_assets - now.inventory', 'now.current_liabilities') }} as quick_ratio,
    {{ ratio('now.current_liabilities', 'now.total_assets') }} as current_liabilities_to_assets,
    {{ ratio('now.current_liabilities', 'now.sales') }} as current_liabilities_to_sales,
    {{ log_change('current_ratio', ratio('lagged.current_assets', 'lagged.current_liabilities')) }} as current_ratio_change,
    {{ ratio('now.current_assets', due_soon) }} as current_cover,
    {{ ratio('now.liquid_assets + now.receivables', due_soon) }} as quick_cover,
    {{ ratio('now.sales', 'now.receivables') }} as receivables_turnover,
    {{ ratio('now.operating_costs', stock) }} as inventory_turnover,
    {{ ratio('now.current_liabilities', 'now.total_liabilities') }} as short_term_liability_share,
    {{ ratio('lagged.liquid_assets', 'lagged.total_assets') }} as previous_cash_to_assets,
    {{ ratio('lagged.current_assets - lagged.current_liabilities', 'lagged.total_assets') }}
        as previous_working_capital_to_assets,
    {{ distance_to_default('now') }} as distance_to_default,
    {{ distance_to_default('lagged') }} as previous_distance_to_default,
    now.equity_volatility
{%- endmacro %}


{# The macro conditions of the statement's year, from a row of the history or of a scenario. #}
{% macro economy_features(conditions) -%}
    {{ conditions }}.unemployment_pct as last_unemployment_pct,
    {{ conditions }}.policy_rate_pct as last_policy_rate_pct,
    {{ conditions }}.stock_return_pct as last_stock_return_pct
{%- endmacro %}


{# Merton's distance without drift, in closed form: debt at its book value, and the default point
   at current liabilities plus half of the rest. #}
{% macro distance_to_default(statement) -%}
    {% set liabilities, equity = statement ~ '.total_liabilities', statement ~ '.market_value' -%}
    {% set point = '(%s + coalesce(%s.current_liabilities, %s)) / 2' % (liabilities, statement, liabilities) -%}
    {% set assets = equity ~ ' + ' ~ point -%}
    {{ ratio(log_change(assets, point), statement ~ '.equity_volatility * ' ~ ratio(equity, assets)) }}
{%- endmacro %}
