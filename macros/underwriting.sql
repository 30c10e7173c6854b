{# One of the underwriting paper's tables. All of them score the window label, and say so. #}
{% macro underwriting_table(key, columns) -%}
    select
        'default_in_window' as label,
        {{ json_rows('record', key, columns) }}
    from {{ ref('int_underwriting_study') }}
{%- endmacro %}
