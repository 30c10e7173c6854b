with parts as (
    select
        sector,
        sector_code,
        firms.year = timeline.base_year as has_firms
    from {{ ref('int_firm_year') }} as firms
    cross join {{ ref('int_timeline') }} as timeline
    union all
    select
        sector,
        sector_code,
        false as has_firms
    from {{ ref('int_table_sector') }}
)

select
    sector,
    sector_code,
    bool_or(has_firms) as has_firms
from parts
group by all
