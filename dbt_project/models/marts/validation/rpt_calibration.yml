version: 2

models:
  - name: rpt_calibration
    config: {meta: {tier: detail}}
    description: >
      Predicted against observed default rates. One row for each model, validation, decile.
    data_tests:
      - grain:
          name: rpt_calibration_grain
          arguments:
            is_finite: true
            columns: [model, validation, decile]
            not_null: [label, firm_years, defaults, mean_pd, default_rate, min_pd, max_pd]
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - name: validation
        data_type: varchar
        description: holdout (a random split) or walk_forward (fitted on earlier years only).
      - {name: label, data_type: varchar, description: The outcome scored. default_in_year is fct_default_label.}
      - {name: firm_years, data_type: integer, description: Firm-years scored.}
      - {name: defaults, data_type: integer, description: Defaults among them.}
      - {name: mean_pd, data_type: double, description: Mean PD.}
      - {name: default_rate, data_type: double, description: Observed share in default.}
      - {name: decile, data_type: integer, description: "Decile of the PD, from 1 (safest) to 10."}
      - {name: min_pd, data_type: double, description: Lowest PD in it.}
      - {name: max_pd, data_type: double, description: Highest PD in it.}
