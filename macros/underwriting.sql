{# The underwriting paper's tables all score the window label, and say so. #}
{% macro window_label() -%}
    'default_in_window' as label
{%- endmacro %}


{% macro underwriting_table(name) -%}
    select
        {{ window_label() }},
        {{ rows_of(name) }}
    from {{ ref('int_underwriting_study') }}
{%- endmacro %}
