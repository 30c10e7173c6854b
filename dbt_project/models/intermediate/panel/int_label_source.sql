with registry as (
    select count(*) > 0 as has_registry from {{ ref('int_arrears') }}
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
    coalesce({{ setting('events_to_year') }}, events.last_event_year) as events_to_year
from registry
cross join events
