with targets as (
    select distinct
        target,
        reported_sector,
        sector,
        codes,
        size_class,
        firm_id,
        codes is null and size_class is null and firm_id is null as is_whole_sector
    from {{ ref('int_shock_row') }}
),

parts as (
    {{ parts_aimed_at('targets') }}
),

aimed as (
    select
        targets.*,
        parts.* exclude (reported_sector, narrowness),
        2 * coalesce(parts.narrowness, 0) + (targets.size_class is not null)::integer
        + 1000 * (targets.firm_id is not null)::integer as narrowness
    from targets
    left join parts on targets.reported_sector = parts.reported_sector
)

-- A firm that no narrower row reaches goes by its sector's, and so needs no rows of its own.
select
    aimed.target,
    aimed.narrowness,
    firms.sector,
    firms.firm_id,
    null::integer as table_sector,
    aimed.is_widened
from aimed
inner join {{ ref('int_base_firm') }} as firms
    on
        coalesce(aimed.firm_id = firms.firm_id, true)
        and coalesce(aimed.size_class = firms.size_class, true)
        and (
            aimed.reported_sector is null
            or (aimed.part_sector = firms.sector and aimed.sector_code = firms.sector_code)
        )
qualify not bool_and(aimed.is_whole_sector) over (partition by firms.firm_id)
union all by name
select
    target,
    2 as narrowness,
    sector
from targets
where is_whole_sector
union all by name
select
    aimed.target,
    aimed.narrowness,
    sellers.sector,
    sellers.table_sector
from aimed
inner join {{ ref('int_table_sector') }} as sellers
    on aimed.part_sector = sellers.sector and aimed.sector_code = sellers.sector_code
where aimed.size_class is null and aimed.firm_id is null
