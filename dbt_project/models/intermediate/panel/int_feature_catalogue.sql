{{ config(materialized='view') }}

select * exclude (worked_example) from {{ ref('feature_catalogue') }}
{% for own in declared('own_ratios') -%}
    union all by name
    select
        {{ text_literal(own.name) }} as feature,
        'own' as family,
        true as is_in_table_3,
        true as is_in_monotone,
        {{ own.risk_direction or 0 }} as risk_direction,
        {{ text_literal(own.description or own.name) }} as description
{% endfor %}
