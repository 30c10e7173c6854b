version: 2

models:
  - name: int_fit
    description: Which fit the stored models are. It is kept whenever they are.
    config: {tags: [fit]}
    data_tests:
      - grain:
          name: int_fit_grain
          arguments:
            columns: []
            not_null: [fit_id, fitted_at, fit_base_year]

  - name: int_fit_feature
    description: The features of the latest statements when the models were fitted, to measure drift from.
    config: {tags: [fit]}
    data_tests:
      - grain:
          name: int_fit_feature_grain
          arguments:
            columns: [firm_id]
