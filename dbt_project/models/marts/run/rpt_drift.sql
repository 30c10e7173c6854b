select * from {{ ref('int_drift') }}
