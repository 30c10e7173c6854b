select * from {{ ref('int_horizon_accuracy') }}
