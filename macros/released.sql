{# For users' own models. The project's take typed rows from a Python model instead. #}


{# A Python model returns one table, so a fit carries its small tables as JSON. This selects one
   row for each element of the array at `key`, with the given columns and types. #}
{% macro json_rows(document, key, columns) -%}
    unnest(from_json({{ document }} -> '$.{{ key }}', '[{{ tojson(columns) }}]'), max_depth := 2)
{%- endmacro %}


{# One of the tables in the fitted models' records, with the model's name. #}
{% macro model_table(key, columns) -%}
    select
        model,
        {{ json_rows('record', key, columns) }}
    from {{ ref('int_fitted_model') }}
{%- endmacro %}
