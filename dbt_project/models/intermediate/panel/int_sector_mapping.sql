with sectors as (
    {{ map_sectors(ref('stg_financials')) }}
)

select
    sectors.*,
    if(len(coded.codes) = 1, coded.codes[1], '') as sector_code
from sectors
left join {{ ref('stg_sector_code') }} as coded
    on coded.table_name = 'financials' and sectors.reported_sector = coded.reported_sector
