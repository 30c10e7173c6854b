version: 2

models:
  - name: rpt_grid_score
    config: {meta: {tier: replication}}
    description: >
      Cross-validated F2 of each point searched, at a threshold of one half. One row for each model,
      validation, last_training_year, hyperparameters.
    data_tests:
      - grain:
          name: rpt_grid_score_grain
          arguments:
            is_finite: true
            columns: [model, validation, last_training_year, hyperparameters]
            not_null: [folds, is_selected]
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - name: validation
        data_type: varchar
        description: holdout (a random split) or walk_forward (fitted on earlier years only).
      - {name: last_training_year, data_type: integer, description: Last year of the window that was searched.}
      - {name: hyperparameters, data_type: varchar, description: "The point, as JSON."}
      - {name: folds, data_type: integer, description: Folds on which it could be fitted.}
      - {name: mean_f2, data_type: double, description: Mean F2 over them.}
      - {name: min_f2, data_type: double, description: The worst fold's.}
      - {name: max_f2, data_type: double, description: The best fold's.}
      - {name: is_selected, data_type: boolean, description: Whether the model was then fitted at this point.}
