{% set names = ['log_sales_growth', 'debt_to_opening_assets'] %}

with ratios as (
    select ratios.*
    from {{ ref('int_regression_ratio') }} as ratios
    inner join {{ ref('int_timeline') }} as timeline on ratios.year <= timeline.base_year
),

history as (
    select * from {{ ref('int_macro_history') }}
),

ordered as (
    select
        {% for name in names -%}
            list_sort(list({{ name }}) filter ({{ name }} is not null)) as {{ name }},
        {% endfor -%}
        {{ setting('clip_share') }} as share
    from ratios
),

bounds as (
    select
        {% for name in names -%}
            {{ quantile_of(name, 'share') }} as lowest_{{ name }},
            {{ quantile_of(name, '1 - share') }} as highest_{{ name }},
        {% endfor -%}
        share
    from ordered
),

-- One firm that grows from almost nothing would otherwise decide a year's mean.
clipped as (
    select
        {% for name in names -%}
            case
                when {{ name }} is not null
                    then least(greatest({{ name }}, lowest_{{ name }}), highest_{{ name }})
            end as {{ name }},
        {% endfor -%}
        year,
        sector
    from ratios
    cross join bounds
),

means as (
    select
        year,
        if(grouping(sector) = 0, 'sector', 'all') as breakdown,
        coalesce(sector, 'all') as segment,
        count(*)::integer as firms,
        {{ exact_mean('log_sales_growth') }} as mean_log_sales_growth,
        {{ exact_mean('debt_to_opening_assets') }} as mean_debt_to_opening_assets
    from clipped
    group by grouping sets ((year), (year, sector))
)

select
    means.*,
    means.mean_log_sales_growth as mean_sales_growth,
    means.mean_debt_to_opening_assets as mean_leverage,
    history.gdp_growth_pct,
    history.credit_boom
from means
left join history on means.year = history.year
