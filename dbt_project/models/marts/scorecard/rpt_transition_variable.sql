{% set columns = {
    'method': 'varchar',
    'feature': 'varchar',
    'validation_auc': 'double',
    'smoothness': 'double',
    'threshold': 'double',
    'is_selected': 'boolean'
} %}

select {{ json_rows('record', 'transitions', columns) }}
from {{ ref('int_scorecard_record') }}
