with features as (
    select * from {{ ref('int_feature') }}
),

labels as (
    select * from {{ ref('int_default_label') }}
    where is_representative
)

select
    features.firm_id,
    features.year,
    features.sector,
    features.size_class,
    labels.is_default,
    features.was_in_default,
    features.has_no_equity,
    features.has_no_sales,
    features.has_no_assets{{ listed_after(catalogued_features()) }}
from features
left join labels on features.firm_id = labels.firm_id and features.year = labels.year
