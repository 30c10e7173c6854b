select * from {{ source('raw', 'past_run') }}
