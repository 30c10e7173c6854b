{# NULL unless the denominator is positive: zero would give infinity, and a negative one
   would turn a loss over negative equity into a handsome return. #}
{% macro ratio(numerator, denominator) -%}
    case when ({{ denominator }}) > 0 then ({{ numerator }})::double / ({{ denominator }}) end
{%- endmacro %}


{% macro safe_ln(amount) -%}
    ln(case when ({{ amount }}) > 0 then {{ amount }} end)
{%- endmacro %}


{% macro log_change(amount, last_amount) -%}
    {{ safe_ln(amount) }} - {{ safe_ln(last_amount) }}
{%- endmacro %}


{# Close to the log change for amounts well above `unit`, and still defined at zero and below. #}
{% macro arcsinh_change(amount, last_amount, unit=1) -%}
    asinh(({{ amount }}) / {{ unit }}) - asinh(({{ last_amount }}) / {{ unit }})
{%- endmacro %}


{# A parallel sum of doubles depends on the order of the rows; one of decimals does not. #}
{% macro exact_sum(amount, condition='true') -%}
    coalesce(sum(({{ amount }})::decimal(38, 14))
    {%- if condition != 'true' %} filter ({{ condition }}){% endif %}, 0)::double
{%- endmacro %}


{% macro exact_mean(amount, condition='true') -%}
    {{ exact_sum(amount, condition) }} / nullif(count({{ amount }}) filter ({{ condition }}), 0)
{%- endmacro %}


{% macro quantile_columns(amount) -%}
    {% for percent in [10, 25, 50, 75, 90] -%}
        quantile_cont({{ amount }}, [0.1, 0.25, 0.5, 0.75, 0.9])[{{ loop.index }}] as p{{ percent }}
        {{- ',' if not loop.last }}
    {% endfor %}
{%- endmacro %}


{# NULL where no amount is known, which exact_sum would give as zero. #}
{% macro known_sum(amount) -%}
    case when count({{ amount }}) > 0 then {{ exact_sum(amount) }} end
{%- endmacro %}


{# quantile_cont, for a share that is not a constant. `ordered` is a sorted list without NULLs. #}
{% macro quantile_of(ordered, share) -%}
    {% set place = '(1 + (%s) * (len(%s) - 1))' % (share, ordered) -%}
    {{ ordered }}[floor({{ place }})::integer] + ({{ place }} - floor({{ place }}))
    * ({{ ordered }}[ceil({{ place }})::integer] - {{ ordered }}[floor({{ place }})::integer])
{%- endmacro %}
