{{ config(materialized='view') }}

with statements as not materialized (
    select * from {{ ref('int_firm_year') }}
),

default_status as (
    select * from {{ ref('int_default_status') }}
),

peers as (
    select * from {{ ref('int_panel_year') }}
),

-- Looked up by year, as an as-of join of the statements themselves would sort them all.
peer_years as (
    select
        years.year,
        peers.default_rate,
        peers.median_assets,
        peers.median_market_value,
        lagged_peers.median_market_value as previous_median_market_value
    from (select distinct year from statements) as years
    asof left join peers on years.year >= peers.year
    asof left join peers as lagged_peers on years.year > lagged_peers.year
),

entries as (
    select
        firm_id,
        min(year) as first_year
    from statements
    group by firm_id
)

-- The features of a statement that keep their base-year value under the paper's rules.
select
    default_status.*,
    peer_years.default_rate as last_default_rate,
    {{ relative_ratios(
        'peer_years.median_assets', 'peer_years.median_market_value',
        'peer_years.previous_median_market_value'
    ) }},
    entries.first_year,
    {{ unit_of_arcsinh('peer_years.median_assets') }} as arcsinh_unit,
    {{ held_ratios() }}
from statements as now
left join statements as lagged on {{ is_lag_of('lagged', 'now') }}
inner join default_status on now.firm_id = default_status.firm_id and now.year = default_status.year
inner join peer_years on now.year = peer_years.year
inner join entries on now.firm_id = entries.firm_id
