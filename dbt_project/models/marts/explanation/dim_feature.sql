select
    feature,
    family,
    risk_direction,
    description
from {{ ref('int_feature_catalogue') }}
