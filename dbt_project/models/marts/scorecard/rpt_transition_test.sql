{% set columns = {
    'method': 'varchar',
    'pairs': 'integer',
    'transition_wins': 'integer',
    'mean_auc_gain': 'double',
    'statistic': 'double',
    'p_value': 'double'
} %}

select {{ json_rows('record', 'signed_ranks', columns) }}
from {{ ref('int_scorecard_record') }}
