-- One row per sector.
select
    *,
    null as firm_id,
    null as year,
    odd_share_in(sector_traits) as odd_share,
    odd_share is not null as has_odd_share,
    has_odd_trait_in(sector_traits) as has_odd_trait
from raw.sector_traits
