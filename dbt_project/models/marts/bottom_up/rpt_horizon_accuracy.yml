version: 2

models:
  - name: rpt_horizon_accuracy
    config: {meta: {tier: replication}}
    description: >
      Walk-forward accuracy of the cumulative PD against default within the horizon. One row for
      each year, horizon.
    data_tests:
      - grain:
          name: rpt_horizon_accuracy_grain
          arguments:
            is_finite: true
            columns: [year, horizon]
            not_null: [firms, defaults, mean_pd]
    columns:
      - {name: auc, data_type: double, description: Area under the ROC curve.}
      - {name: year, data_type: integer, description: The first year predicted.}
      - {name: horizon, data_type: integer, description: Years covered.}
      - {name: firms, data_type: integer, description: Firms whose outcome is known.}
      - {name: defaults, data_type: integer, description: Those that defaulted.}
      - {name: mean_pd, data_type: double, description: Mean cumulative PD.}
