select
    *,
    {{ common_label() }}
from {{ ref('int_model_difference') }}
