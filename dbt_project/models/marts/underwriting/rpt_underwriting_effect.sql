{% set columns = {
    'variant': 'varchar', 'year': 'integer', 'feature': 'varchar', 'point': 'varchar',
    'value': 'double', 'pd': 'double', 'marginal_effect': 'double', 'std_error': 'double',
} %}

{{ underwriting_table('effect', columns) }}
