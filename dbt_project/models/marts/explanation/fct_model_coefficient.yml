version: 2

models:
  - name: fct_model_coefficient
    config: {meta: {tier: detail}}
    description: >
      Coefficients of the linear models, on their own preprocessed inputs and before calibration.
      One row for each model, term.
    data_tests:
      - grain:
          name: fct_model_coefficient_grain
          arguments:
            is_finite: true
            columns: [model, term]
            not_null: [estimate]
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - {name: term, data_type: varchar, description: "The input, or a square or product of inputs."}
      - {name: estimate, data_type: double, description: The coefficient.}
      - name: std_error
        data_type: double
        description: "Its standard error. Synthetic rows count as data, so after SMOTE it is too small."
