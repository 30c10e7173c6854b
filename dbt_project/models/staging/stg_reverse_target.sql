select
    measure,
    lender_id,
    level
from {{ source('raw', 'reverse_target') }}
