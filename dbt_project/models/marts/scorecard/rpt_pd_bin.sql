{% set columns = {
    'model': 'varchar',
    'bin_count': 'integer',
    'bin': 'integer',
    'from_score': 'double',
    'to_score': 'double',
    'training_rows': 'integer',
    'training_defaults': 'integer',
    'test_rows': 'integer',
    'test_defaults': 'integer',
    'test_expected_defaults': 'double'
} %}

with pd_bins as (
    select {{ json_rows('record', 'pd_bins', columns) }}
    from {{ ref('int_scorecard_record') }}
)

select
    * exclude (test_expected_defaults),
    training_defaults / nullif(training_rows, 0) as binned_pd,
    test_expected_defaults / nullif(test_rows, 0) as mean_pd,
    test_defaults / nullif(test_rows, 0) as default_rate
from pd_bins
