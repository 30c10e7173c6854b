version: 2

models:
  - name: rpt_macro_overlay
    config: {meta: {tier: detail}}
    description: >
      How a year's own macro conditions shift each model's stressed log-odds. One row for each
      model, variable.
    data_tests:
      - grain:
          name: rpt_macro_overlay_grain
          arguments:
            is_finite: true
            columns: [model, variable]
            not_null: [mean, slope, level]
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - {name: variable, data_type: varchar, description: The macro variable.}
      - {name: mean, data_type: double, description: The value at which it has no effect.}
      - {name: slope, data_type: double, description: Change in log-odds for one percentage point.}
      - name: std_error
        data_type: double
        description: "The slope's posterior standard deviation."
      - name: level
        data_type: double
        description: "The model's shift in log-odds when every variable is at its mean."
      - name: luck
        data_type: double
        description: "Standard deviation of a year's unexplained shift."
