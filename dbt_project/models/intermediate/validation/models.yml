version: 2

models:
  - name: int_champion
    description: >
      The stored model behind the headline figures, and how it was chosen. Empty where there is
      none.
    data_tests:
      - grain:
          name: int_champion_grain
          arguments:
            columns: []
            not_null: [model, parameters]

  - name: int_grade_outcome
    description: Defaults and mean PD in each rating grade.
    data_tests:
      - grain:
          name: int_grade_outcome_grain
          arguments:
            columns: [model, validation, population, breakdown, segment, grade]
            not_null: [firm_years, defaults, mean_pd]

  - name: int_grid_score
    description: Each grid point's F2 over its folds, and the point selected.
    config: {tags: [with_fit]}
    data_tests:
      - grain:
          name: int_grid_score_grain
          arguments:
            columns: [model, validation, last_training_year, hyperparameters]
            not_null: [folds, is_selected]

  - name: int_prediction
    description: The graded predictions that are reported, of the holdout and of the last years.
    config: {tags: [with_fit]}
    data_tests:
      - grain:
          name: int_prediction_grain
          arguments:
            columns: [model, validation, firm_id, year]
            not_null: [score, pd, grade, is_default]

  - name: int_unseen_prediction
    description: Each model's predictions of rows that it had not seen, with their outcomes.

  - name: int_prediction_segment
    description: The predictions, repeated for each population and breakdown that they count in.
