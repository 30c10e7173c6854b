with shocks as (
    select * from {{ ref('stg_sector_shocks') }}
),

sectors as (
    select * from {{ ref('int_sector_mapping') }}
    where table_name = 'sector_shocks'
)

select
    shocks.scenario,
    shocks.year,
    sectors.sector,
    shocks.sales_growth_pct / 100 as sales_change,
    shocks.cost_elasticity,
    shocks.reported_sector,
    shocks.source_file,
    shocks.source_line
from shocks
inner join sectors on shocks.reported_sector = sectors.reported_sector
