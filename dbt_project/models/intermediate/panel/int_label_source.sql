with registry as (
    select count(*) > 0 as has_registry from {{ ref('int_arrears') }}
),

last_reports as (
    select
        year,
        quarter(max(last_report)) as quarter
    from {{ ref('int_arrears') }}
    group by year
),

-- A few quarters show fewer defaults than a whole year would.
unfinished as (
    select max(latest.year) as year
    from last_reports as latest
    inner join last_reports as earlier
        on latest.year = earlier.year + 1 and latest.quarter < earlier.quarter
    where
        latest.year = (select max(years.year) from last_reports as years)
        and latest.year > (select timeline.base_year from {{ ref('int_timeline') }} as timeline)
),

events as (
    select
        -- Exits alone say nothing of defaults.
        count(*) filter (event_type = 'default') > 0 as has_events,
        max(year(event_date))::integer as last_event_year
    from {{ ref('stg_events') }}
)

-- A firm can catch up on arrears, but not on a bankruptcy.
select
    events.has_events and not registry.has_registry as is_default_final,
    coalesce({{ setting('events_from_year') }}, 0) as events_from_year,
    coalesce({{ setting('events_to_year') }}, events.last_event_year) as events_to_year,
    unfinished.year as unfinished_year
from registry
cross join events
cross join unfinished
