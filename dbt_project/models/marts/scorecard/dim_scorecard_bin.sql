{% set columns = {
    'model': 'varchar',
    'feature': 'varchar',
    'bin': 'integer',
    'kind': 'varchar',
    'lower_bound': 'double',
    'upper_bound': 'double',
    'firm_years': 'integer',
    'defaults': 'integer',
    'sample_defaults': 'integer',
    'sample_sound': 'integer',
    'woe': 'double',
    'information_value': 'double',
    'points': 'double',
    'regime_2_points': 'double'
} %}

with bins as (
    select {{ json_rows('record', 'bins', columns) }}
    from {{ ref('int_scorecard_record') }}
)

select
    *,
    defaults / nullif(firm_years, 0) as default_rate
from bins
