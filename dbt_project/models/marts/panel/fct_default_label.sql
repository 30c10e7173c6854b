select
    firm_id,
    year,
    is_default,
    is_representative
from {{ ref('int_default_label') }}
