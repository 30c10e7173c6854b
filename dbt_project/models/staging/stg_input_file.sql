select
    table_name,
    file,
    sha256,
    rows_read
from {{ source('raw', 'input_file') }}
