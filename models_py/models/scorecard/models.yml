version: 2

models:
  - name: int_regime_weight
    description: Each firm-year's weight on the scorecard's second regime.
    config: {tags: [fit, holds_firms]}
    data_tests:
      - grain:
          name: int_regime_weight_grain
          arguments:
            columns: [model, firm_id, year]
            not_null: [regime_2_weight]

  - name: int_scorecard_record
    description: >
      The scorecard paper's tables: a row for each scorecard, and one for each way of building them.
    config: {tags: [fit]}
    data_tests:
      - grain:
          name: int_scorecard_record_grain
          arguments:
            columns: [subject]

  - name: int_scorecard_score
    description: Each scorecard's scores of its training rows and of those held out.
    config: {tags: [with_fit]}
    data_tests:
      - grain:
          name: int_scorecard_score_grain
          arguments:
            columns: [model, firm_id, year]
            not_null: [score, pd, is_training, is_default]
