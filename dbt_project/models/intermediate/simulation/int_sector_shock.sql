with shocks as (
    select * from {{ ref('stg_sector_shocks') }}
),

sectors as (
    {{ map_sectors(ref('stg_sector_shocks')) }}
),

-- A user's own sector goes by the spelling that it has in the panel.
own_sectors as (
    select distinct
        name_key,
        sector
    from {{ ref('int_sector_mapping') }}
    where not is_standard and name_key != ''
)

select
    shocks.scenario,
    shocks.year,
    coalesce(own_sectors.sector, sectors.sector) as sector,
    shocks.sales_growth_pct / 100 as sales_change,
    shocks.cost_elasticity,
    shocks.reported_sector,
    shocks.source_file,
    shocks.source_line
from shocks
inner join sectors on shocks.reported_sector = sectors.reported_sector
left join own_sectors on sectors.name_key = own_sectors.name_key and not sectors.is_standard
