version: 2

models:
  - name: rpt_stress_backtest
    config: {meta: {tier: detail}}
    description: >
      The whole stress test from past years, fitted on what was known then and run along the macro
      path that followed, beside what happened. Empty until `firmstress backtest` is run. One row for
      each origin_year, year, method, measure.
    data_tests:
      - grain:
          name: rpt_stress_backtest_grain
          arguments:
            is_finite: true
            columns: [origin_year, year, method, measure]
            not_null: [horizon]
    columns:
      - name: origin_year
        data_type: integer
        description: "The last year that was known."
      - name: year
        data_type: integer
        description: "The year predicted."
      - name: horizon
        data_type: integer
        description: "Years since the origin."
      - name: method
        data_type: varchar
        description: "empirical, refined, published or no_change."
      - name: measure
        data_type: varchar
        description: "A headline share; a total as an index, over the same firms' total at the origin; a default rate; the flow_into_90_days of paying borrowers, or of their balances; the loss_rate, economy_default_rate or npl_ratio; or a score: auc, lender_loss_rate_error, or the absolute_error, crps or band_coverage of leverage or roa."
      - name: model
        data_type: varchar
        description: "The champion at the origin, if there was one."
      - name: firms
        data_type: integer
        description: "The origin's firms that filed for the year or, for default measures, that have a label in it. NULL for losses and the economy's series."
      - name: predicted
        data_type: double
        description: "The figure that the stress test would have published. NULL for a score."
      - name: predicted_same_firms
        data_type: double
        description: "The same over just the firms behind actual, given that they would be there."
      - name: actual
        data_type: double
        description: "What happened. NULL for a score."
      - name: error
        data_type: double
        description: "predicted less actual."
      - name: score
        data_type: double
        description: "The value of a score. Ratios are clipped to the observed 1st and 99th percentiles."
      - name: low
        data_type: double
        description: "The lower end of the prediction's 90% interval, where it has one."
      - name: high
        data_type: double
        description: "Its upper end."
