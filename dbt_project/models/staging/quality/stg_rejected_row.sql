select
    table_name,
    file,
    line::integer as line,
    reason,
    detail
from {{ source('raw', 'rejected_row') }}
