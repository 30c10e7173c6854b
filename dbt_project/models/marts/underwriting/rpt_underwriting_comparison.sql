{% set columns = {
    'variant': 'varchar', 'other_variant': 'varchar', 'year': 'integer', 'auc_difference': 'double',
    'low': 'double', 'high': 'double', 'draws': 'integer', 't_test_p_value': 'double',
    'wilcoxon_p_value': 'double',
} %}

with unpacked as (
    {{ underwriting_table('comparison', columns) }}
)

select
    *,
    low > 0 or high < 0 as is_significant
from unpacked
