select
    model,
    variable,
    mean,
    slope,
    std_error,
    level,
    luck
from {{ ref('int_overlay_effect') }}
