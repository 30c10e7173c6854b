{% set columns = {
    'method': 'varchar',
    'model': 'varchar',
    'variables': 'integer',
    'added_feature': 'varchar',
    'validation_auc': 'double',
    'test_auc': 'double',
    'is_selected': 'boolean'
} %}

select {{ json_rows('record', 'curves', columns) }}
from {{ ref('int_scorecard_record') }}
