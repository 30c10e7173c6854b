-- Attribution, sensitivities and reverse stress tests run paths that no table holds. This hands
-- Python the scenarios' own SQL as text, to run on its tables named what_if_*.
{% set features %}
    with projected as materialized (
        {{ projected_statements('what_if_statement', 'what_if_driver') }}
    ),
    next_year as ({{ projected_features('projected', 'what_if_driver', but_last_year=true) }}),
    scored as ({{ stress_features('next_year', 'what_if_driver') }})
    select
        scored.*,
        projected.financial_debt as debt,
        projected.operating_profit < {{ costs_to_cover('projected') }} as is_short_of_cover
    from scored
    inner join projected using (firm_id, year)
{% endset %}

{% set queries = {
    'openings': 'from ' ~ ref('int_opening_statement') ~ ' where not is_backtest',
    'equations': 'from ' ~ ref('int_equation'),
    'shocks': 'from ' ~ ref('int_sector_shock'),
    'champion': 'from ' ~ ref('int_champion'),
    'drivers': drivers('what_if_path'),
    'features': features,
} %}

select
{% for name, query in queries.items() -%}
        '{{ query | replace("'", "''") }}' as {{ name }}{{ ',' if not loop.last }}
{% endfor %}
