{{ keys_missing_from(
    'dim_lender',
    'lender_id',
    marts=[
        'fct_exposure', 'fct_loan', 'fct_loan_risk', 'fct_loan_stress', 'rpt_capital_bridge',
        'rpt_lender_buffer', 'rpt_lender_capital', 'rpt_lender_concentration',
        'rpt_lender_contributor', 'rpt_lender_loss', 'rpt_lender_stage', 'rpt_reverse_stress',
        'rpt_stage_flow',
    ],
) }}
