{% set days = var('default_days_past_due') %}

with arrears as (
    select arrears.*
    from {{ ref('int_arrears') }} as arrears
    inner join {{ ref('int_timeline') }} as timeline on arrears.year <= timeline.base_year
),

events as (
    select * from {{ ref('stg_events') }}
    where event_type = 'default'
),

-- Being a month late is far commoner than a Basel default, which takes 90 days or a failure.
late_years as (
    select
        now.max_days_past_due >= 90
        or coalesce(following.max_days_past_due >= 90, false)
        or exists (
            select 1 from events
            where events.firm_id = now.firm_id and year(events.event_date) - now.year in (0, 1)
        ) as caused_loss
    from arrears as now
    left join arrears as following on {{ is_lag_of('now', 'following') }}
    -- The last year's arrears have had no time to run their course.
    where now.max_days_past_due >= {{ days }} and now.year < (select max(year) from arrears)
),

observed as (
    -- A registry that never shows 90 days cannot tell, and then every default counts.
    select nullif(avg(caused_loss::integer), 0) as loss_share from late_years
)

select
    if(label_source.is_default_final, 'a default event', '{{ days }} or more days past due')
        as default_definition,
    coalesce({{ var('loss_share') or 'null' }}, observed.loss_share, 1)::double as loss_share,
    {{ var('loss_given_default') }}::double as loss_given_default,
    {{ var('loss_confidence') }}::double as confidence
from observed
cross join {{ ref('int_label_source') }} as label_source
