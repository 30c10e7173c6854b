select
    scenario,
    year,
    sector as reported_sector,
    sales_growth_pct,
    cost_elasticity,
    source_file,
    source_line
from {{ source('raw', 'sector_shocks') }}
