{{ config(materialized='view') }}

{% set tonnes = 'coalesce(emissions_per_sales, supply_chain_emissions_per_sales)' %}

select
    {{ ratio(exact_sum(tonnes ~ ' * sales'), exact_sum('sales')) }} as tonnes,
    max({{ tonnes }}) as most_tonnes,
    count(emissions_per_sales) > 0 and count(supply_chain_emissions_per_sales) > 0 as has_both
from {{ ref('int_opening_statement') }}
where not is_backtest
