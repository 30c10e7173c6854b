{% set columns = {
    'feature': 'varchar', 'factor': 'varchar', 'univariate_auc': 'double',
    'rank_in_factor': 'integer', 'is_selected': 'boolean', 'vif': 'double',
    'is_published': 'boolean',
} %}

{{ underwriting_table('selection', columns) }}
