version: 2

models:
  - name: rpt_macro_overlay
    description: >
      How a year's own macro conditions shift each model's stressed log-odds. One row for each
      model, variable.
    data_tests:
      - grain: {name: rpt_macro_overlay_grain, arguments: {columns: [model, variable]}}
      - finite
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - {name: variable, data_type: varchar, description: The macro variable.}
      - {name: mean, data_type: double, description: The value at which it has no effect.}
      - {name: slope, data_type: double, description: Change in log-odds for one percentage point.}
