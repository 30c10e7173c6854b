{{ keys_missing_from(
    'dim_model',
    'model',
    marts=[
        'dim_fitted_model', 'dim_scorecard_bin', 'dim_scorecard_sql', 'fct_firm_risk',
        'fct_firm_stress', 'fct_loan_stress', 'fct_model_coefficient', 'fct_pd', 'fct_pd_reason',
        'fct_prediction', 'fct_regime_weight', 'rpt_attribution', 'rpt_calibration',
        'rpt_classification', 'rpt_default_risk', 'rpt_feature_effect', 'rpt_grade_migration',
        'rpt_grade_test', 'rpt_grid_score', 'rpt_lender_loss', 'rpt_macro_overlay', 'rpt_metric',
        'rpt_model_comparison', 'rpt_model_difference', 'rpt_model_status', 'rpt_ordering_check',
        'rpt_pd_bin', 'rpt_portfolio_loss', 'rpt_risk_profile', 'rpt_roc_curve',
        'rpt_scorecard_coefficient', 'rpt_scorecard_curve', 'rpt_stress_summary',
        'rpt_threshold_curve',
    ],
    also=[('rpt_model_difference', 'other_model')],
) }}
