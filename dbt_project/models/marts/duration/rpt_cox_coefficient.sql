select
    specification,
    {{ json_rows('record', 'coefficients', {
        'term': 'varchar', 'estimate': 'double', 'std_error': 'double', 'p_value': 'double',
        'hazard_ratio': 'double', 'hazard_ratio_low': 'double', 'hazard_ratio_high': 'double',
        'mean': 'double', 'std': 'double', 'min': 'double', 'max': 'double',
    }) }}
from {{ ref('int_cox_fit') }}
