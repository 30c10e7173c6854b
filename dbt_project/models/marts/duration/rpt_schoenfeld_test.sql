select
    specification,
    {{ json_rows('record', 'tests', {
        'method': 'varchar', 'term': 'varchar', 'rho': 'double', 'chi_square': 'double',
        'degrees_of_freedom': 'integer', 'p_value': 'double',
    }) }}
from {{ ref('int_cox_fit') }}
