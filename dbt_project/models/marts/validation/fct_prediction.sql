select * from {{ ref('int_prediction') }}
