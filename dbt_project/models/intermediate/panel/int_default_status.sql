with statements as (
    select * from {{ ref('stg_financials') }}
),

labels as (
    select * from {{ ref('int_default_label') }}
),

label_source as (
    select * from {{ ref('int_label_source') }}
),

first_defaults as (
    select
        firm_id,
        min(year(event_date)) as year
    from {{ ref('stg_events') }}
    where event_type = 'default'
    group by firm_id
)

-- What was known of a firm's defaults at the end of each year that it filed for.
select
    statements.firm_id,
    statements.year,
    case
        when label_source.is_default_final
            then coalesce(first_defaults.year <= statements.year, false)
        else labels.is_default
    end as was_in_default
from statements
cross join label_source
left join labels on statements.firm_id = labels.firm_id and statements.year = labels.year
left join first_defaults on statements.firm_id = first_defaults.firm_id
