{{ model_table('threshold_curve', {
    'threshold': 'double', 'precision': 'double', 'recall': 'double', 'f2': 'double'
}) }}
