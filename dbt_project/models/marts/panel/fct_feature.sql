with features as (
    select * from {{ ref('int_feature') }}
),

labels as (
    select * from {{ ref('int_default_label') }}
    where is_representative
)

select
    features.*,
    labels.is_default
from features
left join labels on features.firm_id = labels.firm_id and features.year = labels.year
