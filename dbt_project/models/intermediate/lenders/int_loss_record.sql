{{ config(materialized='view') }}

with years as (
    select
        exposures.lender_id,
        exposures.year,
        {{ exact_sum('exposures.write_offs') }} as write_offs,
        {{ exact_sum('exposures.balance') }} as balance
    from {{ ref('stg_exposures') }} as exposures
    inner join {{ ref('int_timeline') }} as timeline
        on exposures.year between timeline.base_year - 9 and timeline.base_year
    where exposures.write_offs is not null
    group by all
),

all_lenders as (
    select
        year,
        {{ ratio(exact_sum('write_offs'), exact_sum('balance')) }} as loss_rate
    from years
    group by year
),

records as (
    select
        years.lender_id,
        count(*) as years,
        {{ ratio(
            exact_sum('years.write_offs / years.balance'),
            exact_sum('coalesce(economy.loss_rate_pct / 100, all_lenders.loss_rate)')
        ) }} as over_economy
    from years
    inner join all_lenders on years.year = all_lenders.year
    left join {{ ref('stg_macro') }} as economy on years.year = economy.year
    where years.balance > 0
    group by years.lender_id
)

-- A lender's past is partly luck, so it counts for half.
select
    lender_id,
    years,
    (1 + greatest(over_economy, 0)) / 2 as loss_record
from records
where over_economy is not null
