{# The macro variables that staging/inputs.yml declares, or those that move in one of these ways. #}
{% macro macro_variables(moves=['flow', 'level', 'price'], having='moves', except=[]) -%}
    {% set names = [] -%}
    {% for name, column in macro_columns().items() if name not in except -%}
        {% if column.config.meta.get('moves') in moves and having in column.config.meta -%}
            {% do names.append(name) -%}
        {% endif -%}
    {% endfor -%}
    {{ return(names) }}
{%- endmacro %}


{% macro macro_columns() -%}
    {{ return(input_columns('macro')) }}
{%- endmacro %}


{% macro trait_columns(except=[]) -%}
    {{ return(input_columns('sector_traits') | reject('in', ['sector'] + except) | list) }}
{%- endmacro %}


{% macro input_columns(table) -%}
    {{ return(graph.sources['source.firmstress.raw.' ~ table].columns if execute else {}) }}
{%- endmacro %}


{# Each ratio that the models may use, with its description. #}
{% macro catalogued_features() -%}
    {% set query = "select feature, description || '.' from " ~ ref('int_feature_catalogue') -%}
    {{ return(dict(run_query(query).rows | map("list") | list) if execute else {}) }}
{%- endmacro %}


{% macro listed_after(names) -%}
    {% for name in names %}, {{ name }}{% endfor %}
{%- endmacro %}


{# Post-hooks for the marts whose columns follow a declaration, and so are not in their own YAML. #}
{% macro describe_features() -%}
    {% for name, description in catalogued_features().items() -%}
        {{ describe_column(name, description) }}
    {% endfor %}
{%- endmacro %}


{% macro describe_macro_variables() -%}
    {% for name in macro_variables() -%}
        {{ describe_column(name, macro_columns()[name].description) }}
    {% endfor %}
{%- endmacro %}


{% macro describe_column(name, description) -%}
    comment on column {{ this }}.{{ name }} is {{ text_literal(description) }};
{%- endmacro %}


{% macro text_literal(text) -%}
    {% if text %}'{{ (text | string).split() | join(' ') | replace("'", "''") }}'{% else %}null{% endif %}
{%- endmacro %}
