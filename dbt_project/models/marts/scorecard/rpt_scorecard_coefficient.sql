{% set columns = {
    'model': 'varchar',
    'regime': 'integer',
    'term': 'varchar',
    'estimate': 'double',
    'low': 'double',
    'high': 'double',
    'p_value': 'double',
    'draws': 'integer'
} %}

select {{ json_rows('record', 'coefficients', columns) }}
from {{ ref('int_scorecard_record') }}
