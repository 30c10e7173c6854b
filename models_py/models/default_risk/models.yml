version: 2

models:
  - name: int_fitted_model
    description: Each default model asked for, stored as JSON, or the reason why it has no fit.
    config: {tags: [fit]}
    data_tests:
      - grain:
          name: int_fitted_model_grain
          arguments:
            columns: [model]
            not_null: [implementation]

  - name: int_macro_overlay
    description: Each model's response to a year's own macro conditions, stored as JSON.
    config: {tags: [fit]}
    data_tests:
      - grain:
          name: int_macro_overlay_grain
          arguments:
            columns: [model]
            not_null: [overlay]

  - name: int_model_summary
    description: How each model was fitted, with its coefficients and its threshold curve.
    data_tests:
      - grain:
          name: int_model_summary_grain
          arguments:
            columns: [model]
            not_null: [hyperparameters, training_rows, training_defaults, is_score_a_probability]

  - name: int_overlay_effect
    description: The terms of each model's macro overlay.
    data_tests:
      - grain:
          name: int_overlay_effect_grain
          arguments:
            columns: [model, variable]
            not_null: [mean, slope, level]

  - name: int_reference_model
    description: >
      The reference scorecard at default_rate, stored as JSON. Empty where a model was fitted.
    data_tests:
      - grain:
          name: int_reference_model_grain
          arguments:
            columns: []
            not_null: [model, parameters, overlay]

  - name: int_standard_pd
    description: Every model's PDs for a sample of firms on the standard paths.
    data_tests:
      - grain:
          name: int_standard_pd_grain
          arguments:
            columns: [scenario, model, firm_id, year]
            not_null: [cumulative_pd]

  - name: int_stress_feature
    description: >
      The features behind each year's PD: observed in the first year, then of the central statement.
    data_tests:
      - grain:
          name: int_stress_feature_grain
          arguments:
            columns: [scenario, firm_id, year]

  - name: int_stressed_pd
    description: Each firm's PD over its paths, and what it adds to the headline totals.
    data_tests:
      - grain:
          name: int_stressed_pd_grain
          arguments:
            columns: [scenario, model, firm_id, year]
            not_null: [pd, base_pd, cumulative_pd, has_failed, can_default]
