-- Several files of one table may hold the same label.
select
    table_name,
    reported_sector,
    min(codes) as codes
from {{ source('raw', 'sector_code') }}
group by all
