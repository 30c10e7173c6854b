select
    measure,
    lender_id,
    level,
    driver
from {{ source('raw', 'reverse_target') }}
