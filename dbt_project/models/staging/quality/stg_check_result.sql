select
    table_name,
    check_name,
    severity,
    is_passed,
    rows_checked::integer as rows_checked,
    rows_failed::integer as rows_failed,
    detail
from {{ source('raw', 'check_result') }}
