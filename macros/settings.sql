{# One of the run's settings, as a value in the warehouse. No setting is ever pasted into SQL. #}
{% macro setting(name) -%}
    (select settings.{{ name }} from {{ ref('stg_settings') }} as settings)
{%- endmacro %}


{% macro is_constrained() -%}
    {{ setting('macro_response') }} = 'constrained'
{%- endmacro %}


{% macro has_constant_population(years) -%}
    ({{ setting('population') }} = 'constant' or {{ setting('population') }} = 'auto' and {{ years }} > 10)
{%- endmacro %}


{# The same for one that the panel may teach, such as tax_rate: the value that is in use. #}
{% macro response(name) -%}
    (select used.estimate from {{ ref('int_response') }} as used where used.response = '{{ name }}')
{%- endmacro %}
