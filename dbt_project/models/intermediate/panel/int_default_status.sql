with statements as (
    select * from {{ ref('stg_financials') }}
),

labels as (
    select * from {{ ref('int_default_label') }}
),

arrears as (
    select * from {{ ref('int_arrears') }}
),

label_source as (
    select * from {{ ref('int_label_source') }}
),

first_defaults as (
    select * from {{ ref('int_first_default') }}
),

earlier_defaults as (
    select
        statements.firm_id,
        statements.year,
        avg(labels.is_default::integer) as earlier_default_share
    from statements
    inner join labels
        on
            statements.firm_id = labels.firm_id
            and labels.year between statements.year - 4 and statements.year - 1
    group by all
)

-- What was known of a firm's defaults at the end of each year that it filed for.
select
    statements.firm_id,
    statements.year,
    case
        when label_source.is_default_final
            then coalesce(first_defaults.year <= statements.year, false)
        when first_defaults.year <= statements.year and {{ setting('events_are_final') }} then true
        else labels.is_default
    end as was_in_default,
    (arrears.max_days_past_due * (not labels.is_default)::integer)::double as days_late,
    -- Where default is final, every survivor's share is zero and only its absence would be learned.
    case
        when not label_source.is_default_final then earlier_defaults.earlier_default_share
    end as earlier_default_share
from statements
cross join label_source
left join labels on statements.firm_id = labels.firm_id and statements.year = labels.year
left join first_defaults on statements.firm_id = first_defaults.firm_id
left join arrears on statements.firm_id = arrears.firm_id and statements.year = arrears.year
left join earlier_defaults
    on statements.firm_id = earlier_defaults.firm_id and statements.year = earlier_defaults.year
