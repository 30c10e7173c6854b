with traits as (
    select
        part_sector as sector,
        sector_code,
        arg_max(columns({{ trait_columns() }}), narrowness) as "\0"  -- noqa: RF05
    from {{ ref('int_trait_target') }}
    group by all
),

table_rows as (
    select
        *,
        (
            select max(length(listed.code)) from unnest(codes) as listed (code)
            where starts_with(parts.sector_code, listed.code)
        ) as narrowness
    from (
        select
            table_sector,
            sector as table_rows_sector,
            codes
        from {{ ref('int_table_sector') }}
    ) as sellers
    cross join {{ ref('int_sector_part') }} as parts
    where narrowness > 0 or table_rows_sector = parts.sector
    -- A firm whose code the table lacks is like the rest of its sector.
    qualify rank() over (
        partition by parts.sector, parts.sector_code
        order by narrowness desc nulls last, codes is null desc
    ) = 1
),

in_table as (
    select
        sector,
        sector_code,
        list(table_sector order by table_sector) as table_sectors
    from table_rows
    group by all
)

select * from {{ ref('int_sector_part') }}
left join traits using (sector, sector_code)
left join in_table using (sector, sector_code)
