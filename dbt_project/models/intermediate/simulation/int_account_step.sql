{{ config(materialized='view') }}

{% set accounts = ['total_assets', 'financial_debt', 'sales', 'operating_profit', 'net_profit'] %}

with statements as not materialized (
    select * from {{ ref('int_clean_statement') }}
),

last_year as (
    select max(abs(columns('^({{ accounts | join("|") }})$')))
    from statements
    inner join {{ ref('int_timeline') }} as timeline on statements.year = timeline.base_year - 1
),

-- An observed year is set against the year before, and a neutral year against the base year.
steps as (
    select
        now.firm_id,
        now.year,
        now.sector,
        false as is_projected,
        {% for name in accounts -%}
            now.{{ name }},
            lagged.{{ name }} as opening_{{ name }},
        {% endfor -%}
        null::integer as twin_position
    from statements as now
    inner join statements as lagged on {{ is_lag_of('lagged', 'now') }}
    -- A newcomer counts too, where it outdoes every firm of the year before.
    union all
    select
        now.firm_id,
        now.year,
        now.sector,
        false as is_projected,
        {% for name in accounts -%}
            now.{{ name }},
            0 as opening_{{ name }},
        {% endfor -%}
        null::integer as twin_position
    from statements as now
    inner join {{ ref('int_timeline') }} as timeline on now.year = timeline.base_year
    anti join statements as lagged on {{ is_lag_of('lagged', 'now') }}
    cross join last_year
    where
        {% for name in accounts -%}
            {{ 'or ' if not loop.first }}abs(now.{{ name }}) > last_year.{{ name }}
        {% endfor -%}
    union all
    select
        now.firm_id,
        now.year,
        base.sector,
        true as is_projected,
        {% for name in accounts -%}
            now.{{ name }},
            now.survival * base.{{ name }} as opening_{{ name }},
        {% endfor -%}
        now.twin_position
    from {{ ref('int_neutral_account') }} as now
    inner join {{ ref('int_opening_statement') }} as base
        on now.firm_id = base.firm_id and not base.is_backtest
)

select * from (
    select
        *,
        total_assets as assets,
        opening_total_assets as opening_assets
    from steps
) as with_assets
unpivot ((amount, opening) for account in (
    {% for name in accounts -%}
        ({{ name }}, opening_{{ name }}) as {{ name }}{{ ',' if not loop.last }}
    {% endfor %}
))
