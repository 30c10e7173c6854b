{{ config(materialized='view') }}

with given as (
    {{ under_panels_sectors('sector_shocks') }}
)

select
    * replace (lower(size_class) as size_class),
    concat_ws(', ', reported_sector, lower(size_class), 'firm ' || firm_id) as target
from given
