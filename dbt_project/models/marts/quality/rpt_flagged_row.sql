select
    table_name,
    file,
    line,
    firm_id,
    year,
    check_name,
    detail
from {{ ref('stg_flagged_row') }}
