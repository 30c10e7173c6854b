{# Summary marts hold each figure for all firms, by sector and by size class. Select
   segment_columns() and group by segment_grouping() to get the three breakdowns. #}
{% macro segment_columns() -%}
    case
        when grouping(sector) = 0 then 'sector'
        when grouping(size_class) = 0 then 'size_class'
        else 'all'
    end as breakdown,
    coalesce(sector, size_class, 'all') as segment
{%- endmacro %}


{% macro segment_grouping() -%}
    grouping sets ((), (sector), (size_class))
{%- endmacro %}


{# Sector names match whatever their case, accents, spacing or punctuation. #}
{% macro name_key(name) -%}
    trim(regexp_replace(lower(strip_accents({{ name }})), '[^\pL\pN]+', ' ', 'g'))
{%- endmacro %}


{# Observed rows come with no scenario. Repeating them under each one lets a chart filter on
   a scenario and draw one unbroken line. #}
{% macro with_history_in_every_scenario(rows) -%}
    select
        scenarios.scenario,
        {{ rows }}.* exclude (scenario),
        {{ rows }}.scenario is not null as is_projected
    from {{ rows }}
    inner join (select distinct scenario from {{ ref('int_scenario_path') }}) as scenarios
        on coalesce({{ rows }}.scenario, scenarios.scenario) = scenarios.scenario
{%- endmacro %}


{# Ratios one to a row, by default the four of the paper's figures.
   A firm whose assets ran out has no ROA
   or leverage. It takes the worst of the year, or the tail would seem to recover as firms fail. #}
{% macro stacked_indicators(rows, names=['sales_growth', 'interest_cover', 'roa', 'leverage']) -%}
    select * from (
        select firms.* replace (
            case when firms.has_no_assets then worst.roa else firms.roa end as roa,
            case when firms.has_no_assets then worst.leverage else firms.leverage end as leverage
        )
        from {{ rows }} as firms
        inner join (
            select scenario, year, min(roa) as roa, max(leverage) as leverage
            from {{ rows }}
            group by scenario, year
        ) as worst on firms.scenario is not distinct from worst.scenario and firms.year = worst.year
    ) as ranked
    unpivot (amount for indicator in ({{ names | join(', ') }}))
{%- endmacro %}
