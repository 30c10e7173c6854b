version: 2

models:
  - name: rpt_underwriting_auc
    config: {meta: {tier: replication}}
    description: >
      Walk-forward AUC of the feature sets of Kolli and others. One row for each variant, year.
    data_tests:
      - grain:
          name: rpt_underwriting_auc_grain
          arguments:
            is_finite: true
            columns: [variant, year]
            not_null: [label]
      - holds:
          name: underwriting_has_an_auc_or_a_reason
          arguments:
            condition: "(auc is null) != (reason is null)"
    columns:
      - name: label
        data_type: varchar
        description: The outcome scored. default_in_window is a default in the twelve months after the reporting lag.
      - {name: variant, data_type: varchar, description: "The model and its feature set, such as logit_no_growth."}
      - {name: year, data_type: integer, description: "The test year, which follows the statement's."}
      - {name: features, data_type: varchar, description: "The features that the data had, separated by commas."}
      - {name: training_rows, data_type: integer, description: Firm-years whose window had closed before the year.}
      - {name: firms, data_type: integer, description: Firms scored.}
      - {name: defaults, data_type: integer, description: Defaults among them.}
      - {name: auc, data_type: double, description: Area under the ROC curve.}
      - {name: reason, data_type: varchar, description: Why there is no AUC.}
