version: 2

models:
  - name: fct_prediction
    config: {meta: {tier: detail}}
    description: >
      Predictions for observed firm-years that the model had not seen. The macro overlay is never in
      them. One row for each model, validation, firm_id, year.
    data_tests:
      - grain:
          name: fct_prediction_grain
          arguments:
            is_finite: true
            columns: [model, validation, firm_id, year]
            not_null: [sector, score, pd, grade, is_at_risk, is_default]
      - holds:
          name: predictions_are_probabilities
          arguments:
            condition: pd between 0 and 1 and score is not null and grade is not null
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - name: validation
        data_type: varchar
        description: holdout (a random split) or walk_forward (fitted on earlier years only).
      - {name: firm_id, data_type: varchar, description: The firm's id as given.}
      - {name: year, data_type: integer, description: Calendar year.}
      - name: sector
        data_type: varchar
        description: "One of the 14 sectors, the user's own sector name, or unclassified."
      - name: score
        data_type: double
        description: The model's raw output. Higher is riskier; it is not a probability.
      - {name: pd, data_type: double, description: Calibrated probability of default in the year.}
      - {name: grade, data_type: varchar, description: Grade of the PD on the rating scale.}
      - name: is_at_risk
        data_type: boolean
        description: Whether the firm is at or above the model's tuned threshold.
      - name: was_in_default
        data_type: boolean
        description: Whether it was in default the year before; NULL if unobserved.
      - {name: is_default, data_type: boolean, description: Whether the firm was in default in the year.}
