select
    firm_id,
    event_date,
    event_type
from {{ source('raw', 'events') }}
