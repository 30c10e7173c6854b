{# Summary marts hold each figure for all firms, by sector and by size class. Select
   segment_columns() and group by segment_grouping() to get the three breakdowns. #}
{% macro segment_columns() -%}
    case
        when grouping(sector) = 0 then 'sector'
        when grouping(size_class) = 0 then 'size_class'
        else 'all'
    end as breakdown,
    coalesce(sector, size_class, 'all') as segment
{%- endmacro %}


{% macro segment_grouping() -%}
    grouping sets ((), (sector), (size_class))
{%- endmacro %}


{# Sector names match whatever their case, accents, spacing or punctuation. #}
{% macro name_key(name) -%}
    trim(regexp_replace(lower(strip_accents({{ name }})), '[^\pL\pN]+', ' ', 'g'))
{%- endmacro %}
