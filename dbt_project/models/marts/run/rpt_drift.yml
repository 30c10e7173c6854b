version: 2

models:
  - name: rpt_drift
    config: {meta: {tier: detail}}
    description: >
      The latest statements against the latest ones when the models were fitted, by input and by each
      model's PD before any scenario. Empty unless the run kept its models. One row for each kind,
      variable.
    data_tests:
      - grain:
          name: rpt_drift_grain
          arguments:
            is_finite: true
            columns: [kind, variable]
            not_null: [is_used_by_champion, psi, is_shifted, share_missing_at_fit, share_missing_now]
    columns:
      - {name: kind, data_type: varchar, description: feature or pd.}
      - {name: variable, data_type: varchar, description: "The feature, or the model whose PD it is."}
      - name: is_used_by_champion
        data_type: boolean
        description: "Whether it is an input of the champion, or the champion's PD."
      - name: psi
        data_type: double
        description: >
          The population stability index, over the deciles at the fit and a bin for missing values.
          Zero is no change.
      - name: is_shifted
        data_type: boolean
        description: "Whether psi is above 0.25, and more than chance would give with so many firms."
      - {name: mean_at_fit, data_type: double, description: The mean over all firms that filed then.}
      - {name: mean_now, data_type: double, description: The mean over all firms that file now.}
      - {name: median_at_fit, data_type: double, description: The median then.}
      - {name: median_now, data_type: double, description: The median now.}
      - {name: share_missing_at_fit, data_type: double, description: The share of firms with no value then.}
      - {name: share_missing_now, data_type: double, description: The share with no value now.}
