with features as (
    select * from {{ ref('int_feature') }}
),

labels as (
    select * from {{ ref('int_default_label') }}
),

timeline as (
    select * from {{ ref('int_timeline') }}
)

select
    features.*,
    labels.is_default,
    timeline.base_year
from features
inner join labels on features.firm_id = labels.firm_id and features.year = labels.year
cross join timeline
