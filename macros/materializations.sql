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


{# The same for a view. #}
{% materialization view, adapter='duckdb' %}
    {% set view = this.incorporate(type='view') %}
    {{ run_hooks(pre_hooks, inside_transaction=false) }}
    {{ run_hooks(pre_hooks) }}
    {{ drop_relation_if_exists(load_cached_relation(this)) }}
    {% call statement('main') -%}
        {{ create_view_as(view, sql) }}
    {%- endcall %}
    {% do persist_docs(view, model) %}
    {{ run_hooks(post_hooks) }}
    {{ adapter.commit() }}
    {{ run_hooks(post_hooks, inside_transaction=false) }}
    {{ return({'relations': [view]}) }}
{% endmaterialization %}


{# A test only reads, so it needs no transaction, unless its failures are to be stored. #}
{% materialization test, adapter='duckdb' %}
    {% if should_store_failures() or config.get('limit') or config.get('sql_header') %}
        {{ return(materialization_test_default()) }}
    {% endif %}
    {% set failures = config.get('fail_calc') %}
    {% call statement('main', fetch_result=true, auto_begin=false) -%}
        select
            {{ failures }} as failures,
            {{ failures }} {{ config.get('warn_if') }} as should_warn,
            {{ failures }} {{ config.get('error_if') }} as should_error
        from (
            {{ sql }}
        ) as dbt_internal_test
    {%- endcall %}
    {{ return({'relations': []}) }}
{% endmaterialization %}
