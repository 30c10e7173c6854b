with timeline as (
    select * from {{ ref('int_timeline') }}
),

borrowers as (
    select distinct
        reports.firm_id,
        year(reports.report_date) as year,
        quarter(reports.report_date) as quarter
    from {{ ref('stg_credit_registry') }} as reports
    inner join timeline
        on year(reports.report_date) between timeline.base_year and timeline.base_year + 1
    where {{ setting('registry_as_of') }} = 'latest'
),

-- A quarter that has lost many borrowers at once is a stray, or is still coming in.
full_quarters as (
    select
        year,
        quarter
    from borrowers
    group by year, quarter
    qualify
        count(*) >= 0.85 * lag(count(*), 1, 0) over (order by year, quarter)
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
