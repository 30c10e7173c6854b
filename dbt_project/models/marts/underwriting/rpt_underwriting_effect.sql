{{ underwriting_table('effect') }}
