{% set columns = {
    'variant': 'varchar', 'year': 'integer', 'bucket': 'integer', 'min_score': 'double',
    'max_score': 'double', 'midpoint': 'double', 'firm_years': 'integer', 'default_rate': 'double',
    'curve_pd': 'double', 'a': 'double', 'b': 'double', 'c': 'double', 'test_firms': 'integer',
    'test_default_rate': 'double', 'test_mean_pd': 'double',
} %}

{{ underwriting_table('calibration', columns) }}
