{% set other_flows = macro_variables(['flow'], except=['gdp_growth_pct', 'stock_return_pct']) %}

with base as (
    select history.*
    from {{ ref('int_macro_history') }} as history
    inner join {{ ref('int_timeline') }} as timeline on history.year = timeline.base_year
),

usual as (
    select
        avg(gdp_growth_pct order by year) as gdp_growth_pct,
        {% for name in other_flows -%}
            median({{ name }}) as {{ name }},
        {% endfor -%}
        100 * exp(avg({{ safe_ln('1 + stock_return_pct / 100') }} order by year)) - 100
            as stock_return_pct
    from {{ ref('int_recent_macro') }}
    where {{ is_constrained() }}
)

-- A year in which nothing happens: levels stay, and rates of change take their usual value.
select
    base.* replace (
        coalesce(usual.gdp_growth_pct, base.gdp_growth_pct) as gdp_growth_pct,
        {% for name in other_flows -%}
            coalesce(usual.{{ name }}, base.{{ name }}) as {{ name }},
        {% endfor -%}
        coalesce(usual.stock_return_pct, base.stock_return_pct) as stock_return_pct
    )
from base
cross join usual
