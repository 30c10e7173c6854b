select
    * exclude (sector),
    sector as reported_sector
from {{ source('raw', 'input_output') }}
