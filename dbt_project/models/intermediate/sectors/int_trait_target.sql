{{ config(materialized='view') }}

with given as (
    {{ under_panels_sectors('sector_traits') }}
),

targets as (
    {{ parts_aimed_at('given') }}
)

-- A code does not stand in for a sector that has a row of its own.
select
    given.*,
    targets.* exclude (reported_sector)
from given
left join targets
    on
        given.reported_sector = targets.reported_sector
        and not (
            targets.is_widened
            and given.sector in (
                select whole.sector from given as whole
                where whole.codes is null
            )
        )
