with features as (
    select * from {{ ref('int_feature') }}
),

labels as (
    select * from {{ ref('int_default_label') }}
)

select
    features.*,
    labels.is_default
from features
left join labels on features.firm_id = labels.firm_id and features.year = labels.year
