{# dbt builds under a temporary name, renames, and drops a backup, which costs more than most of
   these models do. Where there is nothing to replace, as in a fresh run, build in place. #}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% if load_cached_relation(this) is not none or config.get('indexes') %}
        {{ return(dbt.materialization_table_duckdb()) }}
    {% endif %}
    {% set table = this.incorporate(type='table') %}
    {{ run_hooks(pre_hooks, inside_transaction=false) }}
    {{ run_hooks(pre_hooks) }}
    {% call statement('main', language=model.language) -%}
        {{- create_table_as(false, table, compiled_code, model.language) }}
    {%- endcall %}
    {{ run_hooks(post_hooks) }}
    {% do persist_docs(table, model) %}
    {{ adapter.commit() }}
    {{ run_hooks(post_hooks, inside_transaction=false) }}
    {{ return({'relations': [table]}) }}
{% endmaterialization %}
