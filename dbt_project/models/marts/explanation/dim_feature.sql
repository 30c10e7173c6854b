select
    feature,
    family,
    risk_direction,
    description
from {{ ref('feature_catalogue') }}
