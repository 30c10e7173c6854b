select
    method,
    year,
    horizon,
    indicator,
    count(*)::integer as firms,
    {{ quantile_columns('amount') }},
    case when indicator = 'interest_cover' then avg((amount < 1)::integer) end as share_below_1
from {{ ref('int_backtest') }}
group by method, year, horizon, indicator
