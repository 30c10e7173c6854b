{# The values of a key that its dimension lacks, with the mart that holds each. `marts` have the key
   as a column, `also` pairs a mart with another column that holds it, and `segmented` marts have it
   as their segment wherever their breakdown is the key's name. #}
{% macro keys_missing_from(dimension, key, marts, also=[], segmented=[]) -%}
    {% set holders = [] -%}
    {% for mart in marts -%}
        {% do holders.append((mart, key, 'true')) -%}
    {% endfor -%}
    {% for mart, column in also -%}
        {% do holders.append((mart, column, 'true')) -%}
    {% endfor -%}
    {% for mart in segmented -%}
        {% do holders.append((mart, 'segment', "breakdown = '%s'" % key)) -%}
    {% endfor -%}
    select held.mart, held.{{ key }}
    from (
        {% for mart, column, condition in holders -%}
            select distinct '{{ mart }}' as mart, {{ column }} as {{ key }}
            from {{ ref(mart) }}
            where {{ condition }} and {{ column }} is not null
            {{ 'union all' if not loop.last }}
        {% endfor %}
    ) as held
    anti join {{ ref(dimension) }} as known on held.{{ key }} = known.{{ key }}
{%- endmacro %}


{# This project's marts, with the tier that each declares. A user's project, which has this one as a
   package, holds its own models in the same graph. #}
{% macro declared_marts() -%}
    {% set marts = [] -%}
    {% for node in graph.get('nodes', {}).values() -%}
        {% if node.resource_type == 'model' and node.fqn[:2] == ['firmstress', 'marts'] -%}
            {% do marts.append(node) -%}
        {% endif -%}
    {% endfor -%}
    {{ return(marts | sort(attribute='name')) }}
{%- endmacro %}
