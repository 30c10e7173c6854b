select
    topic,
    code,
    message
from {{ source('raw', 'notice') }}
