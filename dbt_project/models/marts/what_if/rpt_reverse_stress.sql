select
    *,
    is_reached and row_number() over (order by is_reached desc, severity asc, direction asc) = 1
        as is_mildest
from {{ ref('int_reverse_stress') }}
