with standard as (
    select distinct sector from {{ ref('sector_codes') }}
),

sectors as (
    select sector from {{ ref('int_firm_year') }}
    union
    -- Kept models may know of sectors that the inputs no longer have.
    select unnest(sectors) as sector from {{ ref('int_fit') }}
    union
    -- The sector of borrowers that have filed no statement.
    select 'unclassified' as sector
)

select
    sectors.sector,
    case
        when standard.sector is null and sectors.sector != 'unclassified' then sectors.sector
        else upper(sectors.sector[1]) || replace(sectors.sector[2:], '_', ' ')
    end as sector_name,
    standard.sector is not null as is_standard
from sectors
left join standard on sectors.sector = standard.sector
