{% set columns = {
    'model': 'varchar',
    'scoring_sql': 'varchar'
} %}

select {{ json_rows('record', 'queries', columns) }}
from {{ ref('int_scorecard_record') }}
