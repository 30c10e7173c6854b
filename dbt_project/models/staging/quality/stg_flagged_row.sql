select
    table_name,
    file,
    line::integer as line,
    firm_id,
    year,
    check_name,
    detail
from {{ source('raw', 'flagged_row') }}
