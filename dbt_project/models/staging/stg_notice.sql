select
    topic,
    message
from {{ source('raw', 'notice') }}
