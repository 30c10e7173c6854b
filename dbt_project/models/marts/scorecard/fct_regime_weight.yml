version: 2

models:
  - name: fct_regime_weight
    config: {meta: {tier: replication}}
    description: >
      Each firm's place between the two regimes, for every row of fct_feature. One row for each
      model, firm_id, year.
    data_tests:
      - grain:
          name: fct_regime_weight_grain
          arguments:
            is_finite: true
            columns: [model, firm_id, year]
            not_null: [transition_variable, regime_2_weight]
      - holds:
          name: regime_weights_are_shares
          arguments:
            condition: regime_2_weight between 0 and 1
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - {name: firm_id, data_type: varchar, description: The firm's id as given.}
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: transition_variable, data_type: varchar, description: The feature that moves firms between the regimes.}
      - {name: transition_value, data_type: double, description: "Its value, before clipping and imputation."}
      - name: regime_2_weight
        data_type: double
        description: Weight of the regime of high values; regime 1 has the rest.
