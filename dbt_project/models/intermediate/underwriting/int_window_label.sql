with statements as (
    select
        firm_id,
        year,
        {{ setting('reporting_lag_months') }} as lag_months,
        -- Counting months from the next day keeps a month's end at a month's end.
        coalesce(statement_date, make_date(year, 12, 31)) + 1 as day_after
    from {{ ref('stg_financials') }}
),

label_source as (
    select * from {{ ref('int_label_source') }}
),

events as (
    select * from {{ ref('stg_events') }}
),

-- Twelve months are the end of one year and the start of the next. So a window holds one of a
-- year's reports only if it holds the first or the last.
reports as (
    select * from {{ ref('int_arrears') }}
),

registry as (
    select
        min(first_report) as first_report,
        max(last_report) as last_report,
        list(distinct year) as years
    from reports
),

windows as (
    select
        firm_id,
        year,
        (day_after + to_months(lag_months))::date as opens_on,
        (day_after + to_months(lag_months + 12))::date - 1 as closes_on
    from statements
),

by_registry as (
    select
        windows.firm_id,
        windows.year,
        bool_or(
            reports.first_report between windows.opens_on and windows.closes_on
            or reports.last_report between windows.opens_on and windows.closes_on
        ) as has_report,
        bool_or(
            reports.first_late_report between windows.opens_on and windows.closes_on
            or reports.last_late_report between windows.opens_on and windows.closes_on
        ) as has_arrears
    from windows
    inner join reports
        on
            windows.firm_id = reports.firm_id
            and reports.year between year(windows.opens_on) and year(windows.closes_on)
    group by all
),

by_events as (
    select
        windows.firm_id,
        windows.year,
        bool_or(
            events.event_type = 'default'
            and events.event_date >= windows.opens_on
            and year(events.event_date)
            between label_source.events_from_year and label_source.events_to_year
        ) as has_default,
        -- An exit before the statement's year does not count: the firm has filed since.
        bool_or(
            events.event_date < windows.opens_on
            and (events.event_type = 'default' or year(events.event_date) >= windows.year)
        ) as has_left
    from windows
    inner join events on windows.firm_id = events.firm_id and windows.closes_on >= events.event_date
    cross join label_source
    group by all
)

-- A window that is partly covered has no row even if it holds a default, or only its defaults
-- would be labelled.
select
    windows.firm_id,
    windows.year + 1 as year,
    year(windows.closes_on)::integer as window_closing_year,
    coalesce(by_registry.has_arrears or by_events.has_default, false) as is_default_in_window
from windows
cross join label_source
cross join registry
left join by_registry on windows.firm_id = by_registry.firm_id and windows.year = by_registry.year
left join by_events on windows.firm_id = by_events.firm_id and windows.year = by_events.year
where
    case
        when label_source.is_default_final
            then
                year(windows.opens_on) >= label_source.events_from_year
                and year(windows.closes_on) <= label_source.events_to_year
                and by_events.has_left is not true
        else
            windows.opens_on >= registry.first_report
            and windows.closes_on <= registry.last_report
            and list_contains(registry.years, year(windows.opens_on))
            and list_contains(registry.years, year(windows.closes_on))
            and (by_registry.has_report or by_events.has_default)
    end
