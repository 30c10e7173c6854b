version: 2

models:
  - name: int_fold_score
    description: F2 of each grid point on each fold of each window.
    config: {tags: [fit]}
    data_tests:
      - grain:
          name: int_fold_score_grain
          arguments:
            columns: [model, validation, last_training_year, position, fold]
            not_null: [hyperparameters]

  - name: int_grade_test
    description: Whether each rating grade had more defaults than its PD allows.
    config: {tags: [fit]}
    data_tests:
      - grain:
          name: int_grade_test_grain
          arguments:
            columns: [model, validation, population, breakdown, segment, grade]
            not_null: [binomial_p_value, jeffreys_p_value]

  - name: int_holdout_prediction
    description: The stored models' predictions of the rows held out from them.
    config: {tags: [fit]}
    data_tests:
      - grain:
          name: int_holdout_prediction_grain
          arguments:
            columns: [model, firm_id, year]
            not_null: [score, pd, is_at_risk]

  - name: int_metric
    description: Each model's discrimination and accuracy.
    config: {tags: [fit]}
    data_tests:
      - grain:
          name: int_metric_grain
          arguments:
            columns: [model, validation, population, breakdown, segment]
            not_null: [firm_years, brier, log_loss]

  - name: int_model_difference
    description: Paired differences between models.
    config: {tags: [fit]}
    data_tests:
      - grain:
          name: int_model_difference_grain
          arguments:
            columns: [model, other_model, metric, validation, population, breakdown, segment]
            not_null: [difference, low, high]

  - name: int_stability
    description: Population stability of the features and of the PDs.
    config: {tags: [fit]}
    data_tests:
      - grain:
          name: int_stability_grain
          arguments:
            columns: [kind, variable, year, breakdown, segment]
            not_null: [psi]

  - name: int_walk_forward
    description: >
      Predictions of each of the last years from those before. A year with no fit has one row, with
      a reason and no firm.
    config: {tags: [fit]}
    data_tests:
      - grain:
          name: int_walk_forward_grain
          arguments:
            columns: [model, year, firm_id]
            nullable: [firm_id]

  - name: int_drift
    description: Each input and each model's PD, now against at the fit. Empty unless models are kept.
    data_tests:
      - grain:
          name: int_drift_grain
          arguments:
            columns: [kind, variable]
            not_null: [psi]
