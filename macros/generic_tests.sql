{# The columns identify one row, and none of them is NULL. #}
{% test grain(model, columns) %}
    select {{ columns | join(', ') }}, count(*) as row_count
    from {{ model }}
    group by all
    having count(*) > 1 or {{ columns | join(' is null or ') }} is null
{% endtest %}


{# DuckDB divides by zero without complaint, and infinity passes not_null. #}
{% test finite(model) %}
    select *
    from {{ model }}
    where false
    {%- if execute %}
        {%- for column in adapter.get_columns_in_relation(model) if column.dtype == 'DOUBLE' %}
            or not isfinite({{ column.quoted }})
        {%- endfor %}
    {%- endif %}
{% endtest %}


{# The condition is true of every row. NULL counts as a failure. #}
{% test holds(model, condition) %}
    select * from {{ model }} where ({{ condition }}) is not true
{% endtest %}


{% test one_row(model) %}
    select count(*) as row_count from {{ model }} having count(*) != 1
{% endtest %}
