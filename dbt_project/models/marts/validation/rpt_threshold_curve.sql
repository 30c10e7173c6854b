select
    model,
    {{ rows_of('threshold_curve') }}
from {{ ref('int_model_summary') }}
