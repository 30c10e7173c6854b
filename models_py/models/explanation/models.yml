version: 2

models:
  - name: int_feature_effect
    description: The importance and average effect of each model's inputs.
    config: {tags: [fit]}
    data_tests:
      - grain:
          name: int_feature_effect_grain
          arguments:
            columns: [model, feature]
            not_null: [importance]

  - name: int_pd_reason
    description: The champion's main reasons for each firm's PD and for its change.
    data_tests:
      - grain:
          name: int_pd_reason_grain
          arguments:
            columns: [scenario, firm_id, year, kind, rank]
            not_null: [model, feature, contribution]
