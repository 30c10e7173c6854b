version: 2

exposures:
  - name: report
    label: report.html
    type: dashboard
    description: The offline report. It reads most marts; these carry its headline.
    owner: {name: firmstress}
    depends_on:
      - ref('rpt_stress_summary')
      - ref('rpt_default_risk')
      - ref('rpt_vulnerability')
      - ref('rpt_ratio_quantile')
      - ref('rpt_attribution')
      - ref('rpt_lender_loss')
      - ref('rpt_lender_capital')
      - ref('rpt_capital_bridge')
      - ref('rpt_model_comparison')
      - ref('rpt_backtest')
      - ref('rpt_notice')
      - ref('fct_pd_reason')
  - name: workbook
    label: summary.xlsx
    type: analysis
    description: The summary tables, for Excel.
    owner: {name: firmstress}
    depends_on:
      - ref('rpt_stress_summary')
      - ref('rpt_default_risk')
      - ref('rpt_vulnerability')
      - ref('rpt_lender_loss')
      - ref('rpt_lender_capital')
      - ref('rpt_capital_bridge')
      - ref('rpt_portfolio_loss')
      - ref('rpt_model_comparison')
  - name: bi_tools
    label: BI tools
    type: dashboard
    description: The firm-level tables that dashboards are usually built on.
    owner: {name: firmstress}
    depends_on:
      - ref('fct_firm_risk')
      - ref('fct_firm_stress')
      - ref('fct_loan_risk')
      - ref('fct_loan_stress')
      - ref('fct_firm_year')
      - ref('fct_projection')
      - ref('fct_pd')
      - ref('fct_exposure')
      - ref('fct_loan')
      - ref('fct_run_history')
  - name: superset
    label: Superset dashboard
    type: dashboard
    description: The dashboard of scripts/dashboard, which `make dashboard` serves.
    owner: {name: firmstress}
    depends_on:
      - ref('dim_feature')
      - ref('dim_firm')
      - ref('dim_model')
      - ref('dim_run')
      - ref('dim_scenario')
      - ref('dim_scenario_year')
      - ref('dim_sector')
      - ref('fct_firm_risk')
      - ref('fct_firm_stress')
      - ref('fct_firm_year')
      - ref('fct_loan_stress')
      - ref('fct_pd_reason')
      - ref('fct_projection')
      - ref('rpt_default_rate')
      - ref('rpt_lender_capital')
      - ref('rpt_notice')
      - ref('rpt_portfolio_loss')
      - ref('rpt_stress_summary')
      - ref('rpt_vulnerability')
  - name: scoring
    label: firmstress score
    type: application
    description: Scores new statements with the stored models.
    owner: {name: firmstress}
    depends_on:
      - ref('dim_fitted_model')
      - ref('rpt_model_status')
      - ref('dim_grade')
