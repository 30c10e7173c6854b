{{ config(materialized='view') }}

-- With no lender, the row is of the economy. Years after the base year are here too.
with rates as (
    select
        year,
        null::varchar as lender_id,
        unnest(['loss_rate', 'economy_default_rate', 'npl_ratio']) as measure,
        unnest([loss_rate_pct, default_rate_pct, npl_ratio_pct]) / 100 as actual
    from {{ ref('stg_macro') }}
    union all
    select
        year,
        lender_id,
        'lender_loss_rate_error' as measure,
        {{ ratio(exact_sum('write_offs'), exact_sum('balance')) }} as actual
    from {{ ref('stg_exposures') }}
    where write_offs is not null
    group by year, lender_id
)

select * from rates
where actual is not null
