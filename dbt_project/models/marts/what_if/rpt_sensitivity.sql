select * from {{ ref('int_sensitivity') }}
