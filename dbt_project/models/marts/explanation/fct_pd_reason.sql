select * from {{ ref('int_pd_reason') }}
