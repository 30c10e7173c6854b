with features as (
    select * from {{ ref('int_feature') }}
),

labels as (
    select * from {{ ref('int_default_label') }}
),

windows as (
    select * from {{ ref('int_window_label') }}
),

timeline as (
    select * from {{ ref('int_timeline') }}
)

select
    features.*,
    labels.is_default,
    windows.is_default_in_window,
    windows.window_closing_year,
    timeline.base_year
from features
inner join labels on features.firm_id = labels.firm_id and features.year = labels.year
left join windows on features.firm_id = windows.firm_id and features.year = windows.year
cross join timeline
