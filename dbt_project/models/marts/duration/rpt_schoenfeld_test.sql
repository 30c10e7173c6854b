select
    specification,
    {{ rows_of('tests') }}
from {{ ref('int_cox_fit') }}
