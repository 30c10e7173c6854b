{{ config(materialized='view') }}

with predictions as (
    select * from {{ ref('int_prediction') }}
),

-- Persistence flatters any model, so firms that were not already in default are also shown alone.
populations as (
    select
        *,
        unnest(case when was_in_default then ['all'] else ['all', 'not_in_default'] end)
            as population
    from predictions
)

select
    *,
    unnest(['all', 'year', 'sector']) as breakdown,
    unnest(['all', year::varchar, sector]) as segment
from populations
