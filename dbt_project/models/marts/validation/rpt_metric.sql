select
    *,
    {{ common_label() }}
from {{ ref('int_metric') }}
