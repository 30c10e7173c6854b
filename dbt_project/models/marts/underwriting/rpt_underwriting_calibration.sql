{{ underwriting_table('calibration') }}
