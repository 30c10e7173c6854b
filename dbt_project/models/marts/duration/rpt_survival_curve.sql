select
    {{ json_rows('record', 'curves', {
        'breakdown': 'varchar', 'segment': 'varchar', 'quarter': 'integer',
        'at_risk': 'integer', 'defaults': 'integer',
        'survival': 'double', 'survival_low': 'double', 'survival_high': 'double',
        'smoothed_hazard': 'double', 'cox_hazard': 'double',
    }) }}
from {{ ref('int_cox_fit') }}
