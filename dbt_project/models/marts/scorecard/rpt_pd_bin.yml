version: 2

models:
  - name: rpt_pd_bin
    config: {meta: {tier: replication}}
    description: >
      Calibration by bands of the score (de Bergeyck and others, Figures 7 and 8), beside the PD in
      use. One row for each model, bin_count, bin.
    data_tests:
      - grain:
          name: rpt_pd_bin_grain
          arguments:
            is_finite: true
            columns: [model, bin_count, bin]
            not_null: [
              from_score, to_score, training_rows, training_defaults, test_rows, test_defaults,
            ]
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - {name: bin_count, data_type: integer, description: Number of bands of equal width.}
      - {name: bin, data_type: integer, description: "The band, from 1 (safest)."}
      - {name: from_score, data_type: double, description: Lowest score in it.}
      - {name: to_score, data_type: double, description: Score at which the next starts.}
      - {name: training_rows, data_type: integer, description: "Training rows in it, before subsampling."}
      - {name: training_defaults, data_type: integer, description: Defaults among them.}
      - {name: test_rows, data_type: integer, description: Held-out rows in it.}
      - {name: test_defaults, data_type: integer, description: Defaults among them.}
      - {name: binned_pd, data_type: double, description: "The PD of de Bergeyck and others: the default rate of the training rows."}
      - {name: mean_pd, data_type: double, description: Mean calibrated PD of the held-out rows.}
      - {name: default_rate, data_type: double, description: Their observed default rate.}
