with ratios as (
    select ratios.*
    from {{ ref('int_regression_ratio') }} as ratios
    inner join {{ ref('int_timeline') }} as timeline on ratios.year <= timeline.base_year
),

history as (
    select * from {{ ref('int_macro_history') }}
),

bounds as (
    select
        {% for name in ['sales_growth', 'leverage'] -%}
            quantile_cont({{ name }}, {{ var('clip_share') }}) as lowest_{{ name }},
            quantile_cont({{ name }}, 1 - {{ var('clip_share') }}) as highest_{{ name }}
            {{- ',' if not loop.last }}
        {% endfor %}
    from ratios
),

-- One firm that grows from almost nothing would otherwise decide a year's mean.
clipped as (
    select
        year,
        sector,
        {% for name in ['sales_growth', 'leverage'] -%}
            case
                when {{ name }} is not null
                    then least(greatest({{ name }}, lowest_{{ name }}), highest_{{ name }})
            end as {{ name }}
            {{- ',' if not loop.last }}
        {% endfor %}
    from ratios
    cross join bounds
),

means as (
    select
        year,
        if(grouping(sector) = 0, 'sector', 'all') as breakdown,
        coalesce(sector, 'all') as segment,
        count(*)::integer as firms,
        {{ exact_mean('sales_growth') }} as mean_sales_growth,
        {{ exact_mean('leverage') }} as mean_leverage
    from clipped
    group by grouping sets ((year), (year, sector))
)

select
    means.*,
    history.gdp_growth_pct,
    history.credit_boom
from means
left join history on means.year = history.year
