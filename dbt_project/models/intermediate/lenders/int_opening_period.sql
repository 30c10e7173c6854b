with timeline as (
    select * from {{ ref('int_timeline') }}
),

-- A quarter that has lost many borrowers at once is a stray, or is still coming in.
full_quarters as (
    select
        quarters.year,
        quarters.quarter
    from {{ ref('int_registry_quarter') }} as quarters
    inner join timeline on quarters.year between timeline.base_year and timeline.base_year + 1
    where {{ setting('registry_as_of') }} = 'latest'
    group by quarters.year, quarters.quarter
    qualify
        count(*) >= 0.85 * lag(count(*), 1, 0) over (order by quarters.year, quarters.quarter)
        and 2 * count(*) >= max(count(*)) over ()
),

ending as (
    select
        timeline.base_year,
        greatest(
            make_date(timeline.base_year, 12, 31),
            (select max(last_day(make_date(q.year, 3 * q.quarter, 1))) from full_quarters as q)
        ) as last_day
    from timeline
)

select
    (last_day + 1 - interval 1 year)::date as first_day,
    last_day,
    year(last_day) > base_year as is_after_base_year
from ending
