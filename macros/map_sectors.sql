{# Each distinct reported_sector of `rows`, with the sector that it stands for. #}
{% macro map_sectors(rows) -%}
with codes as (
    select * from {{ ref('sector_codes') }}
),

names as (
    select * from {{ ref('sector_names') }}
),

-- The reader writes '4911 → electricity' for another scheme's code, or for the user's own mapping.
reported as (
    select distinct
        reported_sector,
        split_part(reported_sector, ' → ', -1) as written
    from {{ rows }}
    where reported_sector is not null
),

parsed as (
    select
        *,
        {{ name_key('written') }} as name_key,
        -- 'H4930 - Transporte', 'H 49.30', '4930', '49' or just 'H'.
        regexp_extract(
            upper(written),
            '^([A-U])? ?(\d{1,4}|\d\d\.\d\d?)?(\s*[-–:]\s+\D.*)?$',
            ['section', 'digits', 'label']
        ) as code
    from reported
),

conventions as (
    -- A spreadsheet turns class 0510 into 510. Only the whole column can tell that from a group.
    select
        bool_or(regexp_full_match(written, '\d{4}'))
        and not bool_or(regexp_full_match(written, '0\d+')) as has_lost_zeros
    from parsed
),

divisions as (
    select
        parsed.*,
        case
            when conventions.has_lost_zeros and regexp_full_match(parsed.written, '\d{3}')
                then left(parsed.written, 1)::integer
            else try_cast(left(parsed.code.digits, 2) as integer)
        end as division
    from parsed
    cross join conventions
),

matched as (
    select
        divisions.*,
        coalesce(names.sector, codes.sector) as known_sector
    from divisions
    left join names on divisions.name_key = names.name
    -- A letter that disagrees with its division betrays another classification: no match.
    left join codes
        on case
            when divisions.division is null then divisions.code.section = codes.section
            else
                divisions.division between codes.first_division and codes.last_division
                and divisions.code.section in ('', codes.section)
        end
    qualify row_number() over (
        partition by divisions.reported_sector order by codes.first_division
    ) = 1
)

-- A name or code that we do not know stays the user's own sector, under one of its spellings.
select
    reported_sector,
    name_key,
    coalesce(
        known_sector,
        min(written) over (partition by coalesce(nullif(name_key, ''), written))
    ) as sector,
    known_sector is not null as is_standard
from matched
{%- endmacro %}


{# An input's rows, with their `sector` and any `codes`. A user's own sector goes by the spelling
   that it has in the panel. #}
{% macro under_panels_sectors(table) -%}
{% set rows = ref('stg_' ~ table) -%}
with sectors as (
    {{ map_sectors(rows) }}
),

own_sectors as (
    select distinct
        name_key,
        sector
    from {{ ref('int_sector_mapping') }}
    where not is_standard and name_key != ''
)

select
    given.*,
    coalesce(own_sectors.sector, sectors.sector) as sector,
    coded.codes
from {{ rows }} as given
left join sectors on given.reported_sector = sectors.reported_sector
left join own_sectors on sectors.name_key = own_sectors.name_key and not sectors.is_standard
left join {{ ref('stg_sector_code') }} as coded
    on coded.table_name = '{{ table }}' and given.reported_sector = coded.reported_sector
{%- endmacro %}


{# The parts of sectors that each reported_sector of such rows reaches. A name reaches its whole
   sector, and a code those that start with it. A code that no firm has is widened to the firms
   whose own is too short to tell, or of another scheme. #}
{% macro parts_aimed_at(rows) -%}
with labels as (
    select distinct
        reported_sector,
        sector,
        unnest(coalesce(codes, [null])) as code
    from {{ rows }}
),

matches as (
    select
        labels.reported_sector,
        parts.sector as part_sector,
        parts.sector_code,
        parts.has_firms,
        coalesce(max(length(labels.code)) filter (starts_with(parts.sector_code, labels.code)), 1)
            as narrowness,
        narrowness = 1 and count(labels.code) > 0 as is_widened
    from labels
    inner join {{ ref('int_sector_part') }} as parts
        on
            starts_with(parts.sector_code, labels.code)
            or labels.sector = parts.sector and (
                labels.code is null
                or parts.has_firms and (
                    starts_with(labels.code, parts.sector_code)
                    or split_part(labels.code, ' ', 1) != split_part(parts.sector_code, ' ', 1)
                )
            )
    group by labels.reported_sector, parts.sector, parts.sector_code, parts.has_firms
)

select * from matches
qualify not is_widened or not bool_or(has_firms and not is_widened) over (partition by reported_sector)
{%- endmacro %}
