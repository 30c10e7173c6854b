{# `columns` identify one row, and with none there is at most one. They are never NULL, unless they
   are `nullable`, and neither are those in `not_null`. With `is_finite`, no number is infinite.
   One test does all this, as each costs time. #}
{% test grain(model, columns, not_null=[], nullable=[], is_finite=false) %}
    select 'repeats a key' as fault, count(*) as row_count
    from {{ model }}
    {% if columns %}group by {{ columns | join(', ') }}{% endif %}
    having count(*) > 1
    {% set required = (columns + not_null) | reject('in', nullable) | list -%}
    {% if required -%}
        union all
        select fault || ' is null', row_count
        from (
            select count(*) - count(columns({{ required }})) from {{ model }}
        ) unpivot (row_count for fault in (columns(*)))
        where row_count > 0
    {%- endif %}
    {% if is_finite -%}
        union all
        select 'is not finite', (select count(*) from {{ model }}) - count(*) as row_count
        from {{ model }}
        where typeof(columns(*)) != 'DOUBLE' or isfinite(try_cast(columns(*) as double)) is not false
        having row_count > 0
    {%- endif %}
{% endtest %}


{# DuckDB divides by zero without complaint, and infinity passes not_null. `grain` repeats this, since
   a test that a user's project calls cannot call another macro of this one. #}
{% test finite(model) %}
    select (select count(*) from {{ model }}) - count(*) as row_count
    from {{ model }}
    where typeof(columns(*)) != 'DOUBLE' or isfinite(try_cast(columns(*) as double)) is not false
    having row_count > 0
{% endtest %}


{# The condition is true of every row. NULL counts as a failure. #}
{% test holds(model, condition) %}
    select * from {{ model }} where ({{ condition }}) is not true
{% endtest %}


{% test one_row(model) %}
    select count(*) as row_count from {{ model }} having count(*) != 1
{% endtest %}


{# Beyond rounding error, for an amount of the given size. A NULL differs from everything. #}
{% macro differs(amount, other, size=none) -%}
    (abs(({{ amount }}) - ({{ other }})) <= 1e-9 * (1 + abs({{ size or other }}))) is not true
{%- endmacro %}
