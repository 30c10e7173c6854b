version: 2

models:
  - name: rpt_feature_effect
    config: {meta: {tier: detail}}
    description: >
      Importance and average marginal effect of each input, on a sample of the held-out rows. One
      row for each model, feature.
    data_tests:
      - grain:
          name: rpt_feature_effect_grain
          arguments:
            is_finite: true
            columns: [model, feature]
            not_null: [importance, importance_rank]
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - {name: feature, data_type: varchar, description: "An input of the model: see dim_feature."}
      - {name: importance, data_type: double, description: Mean absolute contribution to the log-odds.}
      - {name: importance_rank, data_type: integer, description: Its rank within the model.}
      - name: step
        data_type: double
        description: "The rise tried: the interquartile range, or 1 for last year's default."
      - {name: pd_change, data_type: double, description: Mean change in PD for that rise.}
      - {name: marginal_effect, data_type: double, description: The same for each unit of the input.}
