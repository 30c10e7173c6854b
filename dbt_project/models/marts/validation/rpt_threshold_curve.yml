version: 2

models:
  - name: rpt_threshold_curve
    config: {meta: {tier: replication}}
    description: >
      F2 against the threshold on the tuning rows (Cuesta-Mora and Gómez, Figure 6). One row for
      each model, threshold.
    data_tests:
      - grain:
          name: rpt_threshold_curve_grain
          arguments:
            is_finite: true
            columns: [model, threshold]
            not_null: [precision, recall, f2]
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - {name: precision, data_type: double, description: Share of flagged firms that defaulted.}
      - {name: recall, data_type: double, description: Share of defaults that were flagged.}
      - {name: f2, data_type: double, description: The F2 score.}
      - {name: threshold, data_type: double, description: The score from which a firm is flagged.}
