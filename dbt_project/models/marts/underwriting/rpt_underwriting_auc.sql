{% set columns = {
    'variant': 'varchar', 'year': 'integer', 'features': 'varchar', 'training_rows': 'integer',
    'firms': 'integer', 'defaults': 'integer', 'auc': 'double', 'reason': 'varchar',
} %}

{{ underwriting_table('auc', columns) }}
