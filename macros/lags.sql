{# A lag joins on the year itself, so a firm that skipped a year has none for the next. #}
{% macro is_lag_of(earlier, later, years=1, keys=['firm_id']) -%}
    {% for key in keys -%}
        {{ later }}.{{ key }} = {{ earlier }}.{{ key }} and
    {% endfor -%}
    {{ later }}.year = {{ earlier }}.year + {{ years }}
{%- endmacro %}
