select
    *,
    {{ common_label() }},
    defaults / firm_years as default_rate
from {{ ref('int_grade_test') }}
