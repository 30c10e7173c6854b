-- One row per sector.
select
    *,
    null as firm_id,
    null as year
from raw.sector_traits
