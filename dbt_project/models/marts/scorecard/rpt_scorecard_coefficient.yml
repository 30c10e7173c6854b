version: 2

models:
  - name: rpt_scorecard_coefficient
    config: {meta: {tier: replication}}
    description: >
      Coefficients on the weights of evidence, before calibration, with bootstrap intervals (de
      Bergeyck and others, Tables 4 and 5). One row for each model, regime, term.
    data_tests:
      - grain:
          name: rpt_scorecard_coefficient_grain
          arguments:
            is_finite: true
            columns: [model, regime, term]
            not_null: [estimate, draws]
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - {name: regime, data_type: integer, description: "1 or 2, or 0 for the parameters of the transition."}
      - {name: term, data_type: varchar, description: "A feature, intercept, smoothness (gamma) or threshold (c)."}
      - {name: estimate, data_type: double, description: The fitted value.}
      - {name: low, data_type: double, description: Lower end of the 95% percentile interval.}
      - name: high
        data_type: double
        description: Upper end. A parameter held at its bound can have an interval of no width.
      - name: p_value
        data_type: double
        description: "Two-sided, from the draws on the far side of zero; NULL for the transition."
      - {name: draws, data_type: integer, description: Bootstrap draws that converged.}
