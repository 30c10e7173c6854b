{# A year's macro conditions (`now`) against the year before (`lagged`) and the one before that. #}
{% macro macro_changes() -%}
    now.policy_rate_pct - lagged.policy_rate_pct as policy_rate_change_pct,
    now.unemployment_pct - lagged.unemployment_pct as unemployment_change_pct,
    {{ log_change('now.exchange_rate', 'lagged.exchange_rate') }} as depreciation,
    {{ log_change('now.commodity_price', 'lagged.commodity_price') }} as commodity_price_change,
    {# What a channel reads of any other variable. -#}
    {% for name in macro_variables(['price'], having='label', except=['commodity_price']) -%}
        {{ log_change('now.' ~ name, or_base('lagged', name)) }} as {{ name }}_change,
    {% endfor -%}
    {% for name in macro_variables(['flow', 'level'], having='label', except=['credit_spread_pct']) -%}
        (now.{{ name }} - {{ or_base('lagged', name) }}) / 100 as {{ name }}_change,
    {% endfor -%}
    (lagged.gdp_growth_pct + coalesce(earlier.gdp_growth_pct, lagged.gdp_growth_pct)) / 2 as earlier_growth_pct,
    (now.gdp_growth_pct + 2 * earlier_growth_pct) / 3 as recent_growth_pct,
    {# A rally saves no firm in the year that it comes. -#}
    -now.stock_return_pct * (now.stock_return_pct < 0)::integer as stock_fall_pct,
    {# A rise hurts in its own year. A cut helps a year later, as it answers a recession. -#}
    greatest(now.policy_rate_pct, lagged.policy_rate_pct) as higher_policy_rate_pct,
    lagged.policy_rate_pct as previous_policy_rate_pct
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
            history.*
        from (select distinct {{ keys | join(', ') }} from {{ paths }}) as names
        cross join {{ ref('int_macro_history') }} as history
        semi join origin on history.year <= origin.year
    )

    select
        now.*,
        {{ macro_changes() }},
        {{ rises_since_origin() }},
        {{ has_constant_population('count(*) over (partition by now.%s)' % keys | join(', now.')) }}
            as has_constant_population,
        product(1 + coalesce(now.stock_return_pct, 0) / 100) over so_far as stock_index,
        now.gdp_growth_pct / 100 as gdp_growth,
        -- Counted from the origin, because it is added to the origin's effective rate.
        (now.policy_rate_pct - origin.policy_rate_pct) / 100 as rate_change,
        ({{ spread_since('origin', 'now') }} - case
            when lagged.year = origin.year then 0 else {{ spread_since('origin', 'lagged') }}
        end) / 100 as credit_spread_pct_change
    from {{ paths }} as now
    inner join from_origin as lagged on {{ is_lag_of('lagged', 'now', keys=keys) }}
    left join from_origin as earlier on {{ is_lag_of('earlier', 'now', years=2, keys=keys) }}
    cross join origin
    cross join {{ ref('int_neutral_year') }} as neutral
    window so_far as (partition by now.{{ keys | join(', now.') }} order by now.year)
{%- endmacro %}


{# What the channels into costs and selling prices read. A price's rise is a fraction of it. #}
{% macro rises_since_origin() -%}
    {% for name in macro_variables(['price'], having='label', except=['exchange_rate']) -%}
        {{ ratio('now.' ~ name, or_base('origin', name)) }} - 1 as {{ name }}_rise,
    {% endfor -%}
    {% for name in macro_variables(['level'], having='label', except=['carbon_price']) -%}
        (now.{{ name }} - {{ or_base('origin', name) }}) / 100 as {{ name }}_rise,
    {% endfor -%}
    {# Inflation eats up a depreciation, but cannot turn it into an appreciation. -#}
    {% set weaker = ratio('now.exchange_rate', 'origin.exchange_rate') -%}
    greatest(
        {{ weaker }} / product(1 + greatest(coalesce(now.inflation_pct, 0), 0) / 100) over so_far,
        least({{ weaker }}, 1)
    ) - 1 as exchange_rate_rise,
    {# For each of the origin's tonnes: those still emitted pay the price, and the rest a part of it. -#}
    now.carbon_price * (1 - (1 - {{ setting('abatement_cost') }}) * coalesce(now.emissions_cut_pct, 0) / 100)
    - {{ or_base('origin', 'carbon_price') }} as carbon_price_rise,
    1 - product((100 + now.gdp_growth_pct) / (100 + neutral.gdp_growth_pct)) over so_far as gdp_shortfall
{%- endmacro %}


{% macro or_base(year, name) -%}
    {% set base = macro_columns()[name].config.meta.get('base') if name in macro_columns() else none -%}
    {% if base is none %}{{ year }}.{{ name }}{% else %}coalesce({{ year }}.{{ name }}, {{ base }}){% endif %}
{%- endmacro %}


{# Points by which spreads have widened. Where `now` gives none, they widen with a shortfall of
   growth from the neutral year's. Where only `origin` gives none, `now` is the widening itself. #}
{% macro spread_since(origin, now) -%}
    coalesce(
        {{ now }}.credit_spread_pct - coalesce({{ origin }}.credit_spread_pct, 0),
        {{ setting('spread_per_gdp') }} * (
            greatest(neutral.gdp_growth_pct - {{ now }}.gdp_growth_pct, 0)
            - greatest(neutral.gdp_growth_pct - {{ origin }}.gdp_growth_pct, 0)
        )
    )
{%- endmacro %}


{# The stock return and unemployment that go with a path's GDP growth, given the neutral year.
   firmstress.economy.companions moves them in the same way after a shock. #}
{% macro stock_return_from_growth(growth, neutral) -%}
    case when {{ neutral }}.stock_return_pct is not null then greatest(
        {{ neutral }}.stock_return_pct + {{ following('stock_return_per_gdp') }} * ({{ growth }} - {{ neutral }}.gdp_growth_pct),
        -90
    ) end
{%- endmacro %}


{% macro unemployment_from_growth(growth, neutral, years_so_far) -%}
    case when {{ neutral }}.unemployment_pct is not null then greatest(
        {{ neutral }}.unemployment_pct
        - {{ following('unemployment_per_gdp') }} * sum({{ growth }} - {{ neutral }}.gdp_growth_pct) over ({{ years_so_far }}),
        0
    ) end
{%- endmacro %}


{% macro following(name) -%}
    if({{ is_constrained() }}, {{ setting(name) }}, 0)
{%- endmacro %}


{# A level that a scenario stops giving stays where it was, and does not snap back. #}
{% macro last_given(amount) -%}
    if(
        {{ is_constrained() }},
        last_value({{ amount }} ignore nulls) over (partition by scenarios.scenario order by scenarios.year),
        {{ amount }}
    )
{%- endmacro %}
