version: 2

models:
  - name: rpt_scorecard_curve
    config: {meta: {tier: replication}}
    description: >
      AUC against the number of variables (de Bergeyck and others, Figure 3 and Table 3). One row
      for each method, model, variables.
    data_tests:
      - grain:
          name: rpt_scorecard_curve_grain
          arguments:
            is_finite: true
            columns: [method, model, variables]
            not_null: [is_selected]
    columns:
      - {name: method, data_type: varchar, description: published (that of de Bergeyck and others) or refined (that of the stored models).}
      - {name: model, data_type: varchar, description: Name of the default model.}
      - {name: variables, data_type: integer, description: Number of variables.}
      - {name: added_feature, data_type: varchar, description: The last to enter when fitted on all training rows.}
      - name: validation_auc
        data_type: double
        description: "On a quarter of the training rows, fitted and ranked on the rest."
      - {name: test_auc, data_type: double, description: "On the held-out rows, which take no part in the choice."}
      - {name: is_selected, data_type: boolean, description: Whether this number was chosen.}
