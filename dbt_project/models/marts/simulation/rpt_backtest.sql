select
    method,
    year,
    horizon,
    indicator,
    count(*)::integer as firms,
    {{ exact_mean('predicted - observed') }} as mean_error,
    {{ exact_mean('abs(predicted - observed)') }} as mean_absolute_error,
    median(abs(predicted - observed)) as median_absolute_error
from {{ ref('fct_backtest') }}
group by method, year, horizon, indicator
