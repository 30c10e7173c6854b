with statements as (
    select * from {{ ref('int_firm_year') }}
),

default_status as (
    select * from {{ ref('int_default_status') }}
),

peers as (
    select * from {{ ref('int_panel_year') }}
)

-- The features of a statement that keep their base-year value under stress.
select
    default_status.*,
    peers.default_rate as last_default_rate,
    {{ log_change('now.total_assets', 'peers.median_assets') }} as relative_assets,
    {{ log_change('now.market_value', 'peers.median_market_value') }} as relative_market_value,
    {{ log_change('lagged.market_value', 'lagged_peers.median_market_value') }}
        as previous_relative_market_value,
    min(now.year) over (partition by now.firm_id) as first_year,
    {{ held_ratios() }}
from statements as now
left join statements as lagged on {{ is_lag_of('lagged', 'now') }}
inner join default_status on now.firm_id = default_status.firm_id and now.year = default_status.year
asof left join peers on now.year >= peers.year
asof left join peers as lagged_peers on now.year > lagged_peers.year
