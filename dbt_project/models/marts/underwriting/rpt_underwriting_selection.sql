{{ underwriting_table('selection') }}
