with statements as (
    select * from {{ ref('stg_financials') }}
),

medians as (
    select
        year,
        median(total_assets) as median_assets,
        median(market_value) as median_market_value
    from statements
    group by year
),

-- Among the firms that filed the year before, as for the rows that models learn from.
default_rates as (
    select
        labels.year,
        avg(labels.is_default::integer) as default_rate
    from {{ ref('int_default_label') }} as labels
    semi join statements on {{ is_lag_of('statements', 'labels') }}
    where labels.is_representative
    group by labels.year
)

-- All that a firm's features take from other firms. New statements are scored against this.
select * from medians
left join default_rates using (year)
