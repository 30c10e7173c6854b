{# A year's macro conditions (`now`) against the year before (`lagged`). #}
{% macro macro_changes() -%}
    now.policy_rate_pct - lagged.policy_rate_pct as policy_rate_change_pct,
    now.unemployment_pct - lagged.unemployment_pct as unemployment_change_pct,
    {{ log_change('now.exchange_rate', 'lagged.exchange_rate') }} as depreciation,
    {{ log_change('now.commodity_price', 'lagged.commodity_price') }} as commodity_price_change
{%- endmacro %}


{# Paths that start after the timeline's `origin` year, with all that the models read of them. #}
{% macro drivers(paths, origin='base_year', keys=['scenario']) -%}
    with origin as (
        select history.*
        from {{ ref('int_macro_history') }} as history
        inner join {{ ref('int_timeline') }} as timeline on history.year = timeline.{{ origin }}
    ),

    from_origin as (
        select * from {{ paths }}
        union all by name
        select
            names.*,
            origin.*
        from (select distinct {{ keys | join(', ') }} from {{ paths }}) as names
        cross join origin
    )

    select
        now.*,
        {{ macro_changes() }},
        product(1 + coalesce(now.stock_return_pct, 0) / 100)
            over (partition by now.{{ keys | join(', now.') }} order by now.year) as stock_index,
        now.gdp_growth_pct / 100 as gdp_growth,
        -- Counted from the origin, because it is added to the origin's effective rate.
        (now.policy_rate_pct - origin.policy_rate_pct) / 100 as rate_change
    from {{ paths }} as now
    inner join from_origin as lagged on {{ is_lag_of('lagged', 'now', keys=keys) }}
    cross join origin
{%- endmacro %}
