{# One of the run's settings, as a value in the warehouse. No setting is ever pasted into SQL. #}
{% macro setting(name) -%}
    (select settings.{{ name }} from {{ ref('stg_settings') }} as settings)
{%- endmacro %}


{% macro is_constrained() -%}
    {{ setting('macro_response') }} = 'constrained'
{%- endmacro %}
