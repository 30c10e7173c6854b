{# The classifiers' ratios, from a statement (`now`) and the one a year before (`lagged`).
   Observed and projected statements both pass through here, so training and stress agree.
   seeds/feature_catalogue.csv describes each one. #}
{% macro statement_ratios(now, lagged) -%}
    {{ ratio(now ~ '.operating_costs', now ~ '.sales') }} as costs_to_sales,
    {{ ratio(now ~ '.sales', now ~ '.total_assets') }} as sales_to_assets,
    {{ ratio(now ~ '.operating_profit', now ~ '.total_assets') }} as operating_roa,
    {{ ratio(now ~ '.operating_profit', now ~ '.sales') }} as operating_margin,
    {{ ratio(now ~ '.operating_profit', now ~ '.equity') }} as operating_roe,
    {{ ratio(now ~ '.net_profit', now ~ '.total_assets') }} as roa,
    {{ ratio(now ~ '.net_profit', now ~ '.sales') }} as net_margin,
    {{ ratio(now ~ '.net_profit', now ~ '.equity') }} as roe,
    {{ ratio(now ~ '.total_assets', now ~ '.equity') }} as assets_to_equity,
    {{ ratio(now ~ '.financial_debt', now ~ '.total_assets') }} as leverage,
    {{ ratio(now ~ '.operating_profit', now ~ '.financial_costs') }} as interest_cover,
    {{ ratio(now ~ '.financial_debt', now ~ '.sales') }} as debt_to_sales,
    {{ safe_ln(now ~ '.total_assets') }} as log_assets,
    {{ safe_ln(now ~ '.sales') }} as log_sales,
    {{ arcsinh_change(now ~ '.operating_costs', lagged ~ '.operating_costs') }} as cost_growth,
    {{ arcsinh_change(now ~ '.sales', lagged ~ '.sales') }} as sales_growth,
    {{ arcsinh_change(now ~ '.financial_debt', lagged ~ '.financial_debt') }} as debt_growth,
    {{ arcsinh_change(now ~ '.equity', lagged ~ '.equity') }} as equity_growth,
    {{ arcsinh_change(now ~ '.total_assets', lagged ~ '.total_assets') }} as asset_growth,
    {{ now }}.equity <= 0 as has_no_equity,
    coalesce({{ now }}.sales <= 0, false) as has_no_sales,
    {{ now }}.total_assets <= 0 as has_no_assets
{%- endmacro %}
