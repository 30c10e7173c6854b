select * from {{ ref('int_stability') }}
