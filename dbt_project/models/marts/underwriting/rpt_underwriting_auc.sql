{{ underwriting_table('auc') }}
