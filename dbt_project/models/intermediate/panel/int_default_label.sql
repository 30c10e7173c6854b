with arrears as (
    select * from {{ ref('int_arrears') }}
),

events as (
    select distinct
        firm_id,
        year(event_date)::integer as year,
        event_type
    from {{ ref('stg_events') }}
),

statements as (
    select * from {{ ref('stg_financials') }}
),

label_source as (
    select * from {{ ref('int_label_source') }}
),

-- Without a registry, filing for one year puts a firm under observation in the next.
watched as (
    select
        statements.firm_id,
        statements.year + 1 as year
    from statements
    anti join events
        on
            statements.firm_id = events.firm_id
            and statements.year = events.year
            and events.event_type = 'exit'
    cross join label_source
    where label_source.is_default_final
),

by_events as (
    select
        *,
        false as is_default
    from watched
    union all
    select
        firm_id,
        year,
        true as is_default
    from events
    where event_type = 'default'
),

observations as (
    select
        firm_id,
        year,
        max_days_past_due >= {{ setting('default_days_past_due') }} as is_default
    from arrears
    union all
    select by_events.*
    from by_events
    cross join label_source
    where by_events.year between label_source.events_from_year and label_source.events_to_year
),

first_defaults as (
    select * from {{ ref('int_first_default') }}
)

-- A year with no observation has no row: unobserved is not the same as sound.
select
    observations.firm_id,
    observations.year,
    bool_or(observations.is_default) as is_default,
    -- Outside the registry only defaults are ever seen, and alone they would give a rate of 100%.
    bool_or(label_source.is_default_final or reports.firm_id is not null)
    and bool_and(observations.year is distinct from label_source.unfinished_year)
        as is_representative
from observations
left join arrears as reports
    on
        observations.firm_id = reports.firm_id
        and reports.year between observations.year - 1 and observations.year
cross join label_source
left join first_defaults on observations.firm_id = first_defaults.firm_id
where
    (observations.year > first_defaults.year) is not true
    or not (label_source.is_default_final or {{ setting('events_are_final') }})
group by all
