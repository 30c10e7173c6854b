select
    table_name,
    check_name,
    severity,
    is_passed,
    rows_checked,
    rows_failed,
    detail
from {{ ref('stg_check_result') }}
