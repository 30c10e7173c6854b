select
    specification,
    {{ rows_of('coefficients') }}
from {{ ref('int_cox_fit') }}
