{# What a user's own project declares under `vars`: `own_ratios` or `own_models`. #}
{% macro declared(name) -%}
    {{ return((var(name, []) or []) if execute else []) }}
{%- endmacro %}


{# Columns to follow the project's own ratios, from the statements `now`, `lagged` and `earlier`. #}
{% macro own_ratio_columns(ratios) -%}
    {% for own in ratios -%}
        {% set value = ratio(own.numerator, own.denominator or 1) -%}
        , case when isfinite({{ value }}) then {{ value }} end as {{ own.name }}
    {% endfor %}
{%- endmacro %}


{# Those whose accounts are all in `paths`, or else the others, which keep their base-year value. #}
{% macro own_ratios_on(paths, are_projected=true) -%}
    {% set chosen, projected = [], [] -%}
    {% for statement in ['now', 'lagged', 'earlier'] if declared('own_ratios') -%}
        {% for column in run_query('describe select ' ~ statement ~ '.* from ' ~ paths).rows -%}
            {% do projected.append(statement ~ '.' ~ column[0]) -%}
        {% endfor -%}
    {% endfor -%}
    {% for own in declared('own_ratios') -%}
        {% set formula = (own.numerator ~ ' ' ~ own.denominator) | lower -%}
        {% set accounts = modules.re.findall('(?:now|lagged|earlier)[.]\\w+', formula) -%}
        {% if (accounts | reject('in', projected) | list == []) == are_projected -%}
            {% do chosen.append(own) -%}
        {% endif -%}
    {% endfor -%}
    {{ return(chosen) }}
{%- endmacro %}


{# dbt looks for a name in the root project first, even from within a package. So a user's own
   `stg_macro` or source `raw.macro` would silently take the place of this project's. #}
{% macro require_own_parents() -%}
    {% set nodes = dict(graph.get('nodes', {}), **graph.get('sources', {})) -%}
    {% set ours = nodes.values() | selectattr('package_name', '==', 'firmstress') | list -%}
    {% set names = ours | map(attribute='name') | list -%}
    {% for node in ours if node.depends_on -%}
        {% for key in node.depends_on.get('nodes', []) if key in nodes -%}
            {% set parent = nodes[key] -%}
            {% if parent.package_name != 'firmstress' and parent.name in names -%}
                {{ exceptions.raise_compiler_error(
                    'TAKEN OVER BY ' ~ parent.original_file_path ~ ': firmstress has its own '
                    ~ parent.name ~ ', and would read yours in its place. Rename yours.'
                ) }}
            {% endif -%}
        {% endfor -%}
    {% endfor -%}
{%- endmacro %}
