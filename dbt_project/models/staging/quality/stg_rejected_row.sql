select
    table_name,
    file,
    line,
    reason,
    detail
from {{ source('raw', 'rejected_row') }}
