select
    firm_id,
    year,
    source_file,
    source_line
from {{ source('raw', 'financials') }}
