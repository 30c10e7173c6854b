version: 2

models:
  - name: rpt_stress_backtest_summary
    config: {meta: {tier: detail}}
    description: >
      rpt_stress_backtest as means over the origins, for each horizon and for all. One row for each
      method, measure, horizons.
    data_tests:
      - grain:
          name: rpt_stress_backtest_summary_grain
          arguments:
            is_finite: true
            columns: [method, measure, horizons]
            not_null: [cases]
    columns:
      - name: method
        data_type: varchar
        description: "empirical, refined, published or no_change."
      - name: measure
        data_type: varchar
        description: "A headline share; a total as an index, over the same firms' total at the origin; a default rate; or a score: auc, or the absolute_error, crps or band_coverage of leverage or roa."
      - name: horizons
        data_type: varchar
        description: "all, or the one horizon. Filter on it before averaging rows."
      - name: horizon
        data_type: integer
        description: "Years since the origin; NULL for all."
      - name: cases
        data_type: integer
        description: "Origins times horizons."
      - name: mean_error
        data_type: double
        description: "Mean of predicted less actual: the bias."
      - name: mean_absolute_error
        data_type: double
        description: "Mean distance of predicted from actual."
      - name: mean_absolute_error_same_firms
        data_type: double
        description: "The same for predicted_same_firms."
      - name: mean_absolute_log_error
        data_type: double
        description: "Mean distance of the logs of predicted_same_firms and actual, where both are positive."
      - name: mean_score
        data_type: double
        description: "Mean score."
      - name: score_over_no_change
        data_type: double
        description: "Mean of the score over no change's."
      - name: interval_coverage
        data_type: double
        description: "Share of outcomes inside the 90% interval."
      - name: mean_interval_width
        data_type: double
        description: "Mean width of that interval."
