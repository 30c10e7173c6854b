version: 2

models:
  - name: rpt_transition_test
    config: {meta: {tier: replication}}
    description: >
      Wilcoxon's test of woe_str against woe_logit, as published. The pairs share their test rows,
      so it rejects too often: decide by rpt_model_difference. One row for each method.
    data_tests:
      - grain:
          name: rpt_transition_test_grain
          arguments:
            is_finite: true
            columns: [method]
            not_null: [pairs, transition_wins, mean_auc_gain, statistic, p_value]
    columns:
      - {name: method, data_type: varchar, description: published (that of de Bergeyck and others) or refined (that of the stored models).}
      - {name: pairs, data_type: integer, description: Numbers of variables compared.}
      - {name: transition_wins, data_type: integer, description: Those at which woe_str has the higher held-out AUC.}
      - {name: mean_auc_gain, data_type: double, description: Its mean lead.}
      - {name: statistic, data_type: double, description: The smaller sum of signed ranks.}
      - {name: p_value, data_type: double, description: Two-sided.}
