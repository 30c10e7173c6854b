version: 2

models:
  - name: rpt_transition_variable
    config: {meta: {tier: replication}}
    description: >
      The candidate transition variables, compared on the validation rows. One row for each method,
      feature.
    data_tests:
      - grain:
          name: rpt_transition_variable_grain
          arguments:
            is_finite: true
            columns: [method, feature]
            not_null: [validation_auc, smoothness, threshold, is_selected]
    columns:
      - {name: method, data_type: varchar, description: published (that of de Bergeyck and others) or refined (that of the stored models).}
      - {name: feature, data_type: varchar, description: "An input of the model: see dim_feature."}
      - name: validation_auc
        data_type: double
        description: With the plain logit's variables; within years under the refined method.
      - {name: smoothness, data_type: double, description: "Gamma of that fit, for each unit of the variable."}
      - {name: threshold, data_type: double, description: The value at which the two regimes weigh the same.}
      - {name: is_selected, data_type: boolean, description: Whether it was chosen.}
