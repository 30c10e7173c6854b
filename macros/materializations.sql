{# dbt builds under a temporary name, renames, and drops a backup, which costs more than most of
   these models do. Where there is nothing to replace, as in a fresh run, build in place. #}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set table = this.incorporate(type='table') %}
    {% set earlier = load_cached_relation(this) %}
    {% set built = table if earlier is none else make_intermediate_relation(table) %}
    {{ drop_relation_if_exists(none if earlier is none else load_cached_relation(built)) }}
    {{ run_hooks(pre_hooks, inside_transaction=false) }}
    {{ run_hooks(pre_hooks) }}
    {% call statement('main', language=model.language) -%}
        {{- create_table_as(false, built, compiled_code, model.language) }}
    {%- endcall %}
    {% if earlier is not none %}
        {{ adapter.drop_relation(earlier) }}
        {{ adapter.rename_relation(built, table) }}
    {% endif %}
    {% do create_indexes(table) %}
    {{ run_hooks(post_hooks) }}
    {% set documented = config.get('persist_docs') or {} %}
    {% if model.contract.enforced and documented.get('relation') and documented.get('columns') %}
        {#- A contract has just proved the columns, which dbt would look up twice more. #}
        {% call statement('comments') -%}
            {{ alter_relation_comment(table, model.description) }}
            {% for name, column in model.columns.items() -%}
                comment on column {{ table }}.{{ adapter.quote(name) }}
                is {{ duckdb_escape_comment(column.description) }};
            {% endfor -%}
        {%- endcall %}
    {% else %}
        {% do persist_docs(table, model) %}
    {% endif %}
    {{ adapter.commit() }}
    {{ run_hooks(post_hooks, inside_transaction=false) }}
    {{ return({'relations': [table]}) }}
{% endmaterialization %}
