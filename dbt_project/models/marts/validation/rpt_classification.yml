version: 2

models:
  - name: rpt_classification
    config: {meta: {tier: replication}}
    description: >
      Confusion matrices and their measures. The holdout rows are Table 5 and Figure 5 of
      Cuesta-Mora and Gómez. One row for each model, validation, threshold_rule.
    data_tests:
      - grain:
          name: rpt_classification_grain
          arguments:
            is_finite: true
            columns: [model, validation, threshold_rule]
            not_null: [
              label, true_positives, false_positives, false_negatives, true_negatives, accuracy,
            ]
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - name: validation
        data_type: varchar
        description: holdout (a random split) or walk_forward (fitted on earlier years only).
      - {name: label, data_type: varchar, description: The outcome scored. default_in_year is fct_default_label.}
      - {name: precision, data_type: double, description: Share of flagged firms that defaulted.}
      - {name: recall, data_type: double, description: Share of defaults that were flagged.}
      - {name: f2, data_type: double, description: The F2 score.}
      - {name: threshold_rule, data_type: varchar, description: one_half or tuned.}
      - {name: threshold, data_type: double, description: The score threshold; NULL where each year has its own.}
      - {name: true_positives, data_type: integer, description: Flagged and defaulted.}
      - {name: false_positives, data_type: integer, description: Flagged and sound.}
      - {name: false_negatives, data_type: integer, description: Not flagged and defaulted.}
      - {name: true_negatives, data_type: integer, description: Not flagged and sound.}
      - {name: accuracy, data_type: double, description: Share classified correctly.}
