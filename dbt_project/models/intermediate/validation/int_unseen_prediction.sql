{{ config(materialized='view') }}

with predictions as (
    select
        *,
        'holdout' as validation
    from {{ ref('int_holdout_prediction') }}
    union all by name
    select
        * exclude (reason),
        'walk_forward' as validation
    from {{ ref('int_walk_forward') }}
    where reason is null
),

training_rows as (
    select * from {{ ref('int_training_row') }}
)

select
    predictions.*,
    training_rows.sector,
    training_rows.was_in_default,
    training_rows.is_default
from predictions
inner join training_rows
    on predictions.firm_id = training_rows.firm_id and predictions.year = training_rows.year
