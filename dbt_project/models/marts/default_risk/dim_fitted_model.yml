version: 2

models:
  - name: dim_fitted_model
    config: {meta: {tier: detail}}
    description: >
      The stored default models, which score new scenarios and statements without a refit. One row
      for each model.
    data_tests:
      - grain:
          name: dim_fitted_model_grain
          arguments:
            is_finite: true
            columns: [model]
            not_null: [
              implementation, score_threshold, pd_threshold, calibration, parameters, overlay,
            ]
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - {name: implementation, data_type: varchar, description: The class that reads the parameters.}
      - name: training_rows
        data_type: integer
        description: "Firm-years that it was fitted on, before any resampling."
      - {name: training_defaults, data_type: integer, description: Defaults among them.}
      - {name: score_threshold, data_type: double, description: The score that maximises F2 on the tuning rows.}
      - {name: pd_threshold, data_type: double, description: The same threshold as a probability.}
      - {name: calibration, data_type: varchar, description: "The map from score to probability, as JSON."}
      - {name: parameters, data_type: varchar, description: "Preprocessing and parameters, as JSON."}
      - {name: hyperparameters, data_type: varchar, description: "The grid point that it was fitted at, as JSON."}
      - {name: overlay, data_type: varchar, description: "The macro overlay, as JSON."}
