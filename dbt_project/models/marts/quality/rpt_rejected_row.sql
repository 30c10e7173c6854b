select
    table_name,
    file,
    line,
    reason,
    detail
from {{ ref('stg_rejected_row') }}
