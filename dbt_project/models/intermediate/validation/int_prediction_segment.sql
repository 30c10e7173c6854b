{{ config(materialized='view') }}

with predictions as (
    select * from {{ ref('int_prediction') }}
),

-- Persistence flatters any model, so firms that were not already in default are also shown alone.
populations as (
    select
        *,
        unnest(if(was_in_default, ['all'], ['all', 'not_in_default'])) as population
    from predictions
)

select
    *,
    unnest(['all', 'year', 'sector']) as breakdown,
    unnest(['all', year::varchar, sector]) as segment
from populations
