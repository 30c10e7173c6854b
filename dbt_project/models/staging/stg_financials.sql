select
    * exclude (sector, source_file, source_line),
    sector as reported_sector
from {{ source('raw', 'financials') }}
