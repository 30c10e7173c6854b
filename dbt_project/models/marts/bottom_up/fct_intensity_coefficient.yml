version: 2

models:
  - name: fct_intensity_coefficient
    config: {meta: {tier: replication}}
    description: >
      Coefficients of the log forward intensities. One row for each risk, horizon, term.
    data_tests:
      - grain:
          name: fct_intensity_coefficient_grain
          arguments:
            is_finite: true
            columns: [risk, horizon, term]
            not_null: [estimate]
    columns:
      - {name: risk, data_type: varchar, description: default or exit.}
      - {name: horizon, data_type: integer, description: The year ahead.}
      - {name: term, data_type: varchar, description: "A risk factor, or its level or trend, in interquartile ranges."}
      - {name: estimate, data_type: double, description: The coefficient.}
      - {name: std_error, data_type: double, description: Its standard error; NULL for a term that was dropped.}
