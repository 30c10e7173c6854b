{{ config(materialized='view') }}

select * from {{ ref('model_catalogue') }}
{% for own in declared('own_models') -%}
    union all by name
    select
        {{ text_literal(own.name) }} as model,
        {{ text_literal('own_models.' ~ own.implementation) }} as implementation,
        {{ text_literal(own.calibration or 'cross_fitted') }} as calibration,
        {{ text_literal(own.description or own.name) }} as description
{% endfor %}
