{{ config(materialized='view') }}

with paths as (
    select
        'neutral' as scenario,
        neutral.* replace ((neutral.year + horizons.horizon)::integer as year)
    from {{ ref('int_neutral_year') }} as neutral
    cross join range(1, 31) as horizons (horizon)
),

driven as (
    {{ drivers('paths') }}
)

select * from driven
