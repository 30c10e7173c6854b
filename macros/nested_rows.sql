{# A Python model returns one table, so it carries a fit's small tables as typed lists of rows.
   This selects a row for each element, with the columns that the model declares. #}
{% macro rows_of(column) -%}
    unnest({{ column }}, max_depth := 2)
{%- endmacro %}
