select
    * exclude (sector),
    sector as reported_sector
from {{ source('raw', 'exposures') }}
