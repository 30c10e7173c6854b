{% set days = setting('default_days_past_due') %}

with arrears as (
    select arrears.*
    from {{ ref('int_arrears') }} as arrears
    inner join {{ ref('int_timeline') }} as timeline on arrears.year <= timeline.base_year
),

events as (
    select distinct
        firm_id,
        year(event_date) as year
    from {{ ref('stg_events') }}
    where event_type = 'default'
),

-- Being a month late is far commoner than a Basel default, which takes 90 days or a failure.
-- A run of such years is one loss, so that yearly losses can be added up.
late_years as (
    select
        now.max_days_past_due >= {{ days }} as is_late,
        now.max_days_past_due >= 90 or events.firm_id is not null as is_lost,
        is_lost and not coalesce(
            lag(is_lost) over same_firm and lag(now.year) over same_firm = now.year - 1, false
        ) as is_new_loss
    from arrears as now
    left join events on now.firm_id = events.firm_id and now.year = events.year
    window same_firm as (partition by now.firm_id order by now.year)
),

observed as (
    -- A registry that never shows 90 days cannot tell, and then every default counts.
    select nullif(avg(is_new_loss::integer), 0) as loss_share from late_years
    where is_late or is_lost
)

select
    case
        when label_source.is_default_final then 'a default event'
        when exists (select 1 from arrears) then {{ days }} || ' or more days past due'
        else 'as assumed in default_rate'
    end as default_definition,
    coalesce({{ setting('loss_share') }}, observed.loss_share, 1)::double as loss_share,
    {{ setting('loss_given_default') }} as loss_given_default,
    {{ setting('loss_confidence') }} as confidence
from observed
cross join {{ ref('int_label_source') }} as label_source
