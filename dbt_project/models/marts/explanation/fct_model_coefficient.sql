select
    model,
    {{ rows_of('coefficients') }}
from {{ ref('int_model_summary') }}
