select
    firm_id,
    year,
    is_default
from {{ ref('int_default_label') }}
