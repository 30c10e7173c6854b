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
        quantile_cont(sales_growth, {{ var('clip_share') }}) as lowest_growth,
        quantile_cont(sales_growth, 1 - {{ var('clip_share') }}) as highest_growth,
        quantile_cont(leverage, {{ var('clip_share') }}) as lowest_leverage,
        quantile_cont(leverage, 1 - {{ var('clip_share') }}) as highest_leverage
    from ratios
),

-- One firm that grows from almost nothing would otherwise decide a year's mean.
clipped as (
    select
        year,
        sector,
        if(sales_growth is null, null, least(greatest(sales_growth, lowest_growth), highest_growth))
            as sales_growth,
        if(leverage is null, null, least(greatest(leverage, lowest_leverage), highest_leverage))
            as leverage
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
