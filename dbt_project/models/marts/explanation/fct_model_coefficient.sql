{{ model_table('coefficients', {'term': 'varchar', 'estimate': 'double', 'std_error': 'double'}) }}
