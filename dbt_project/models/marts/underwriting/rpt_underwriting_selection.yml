version: 2

models:
  - name: rpt_underwriting_selection
    config: {meta: {tier: replication}}
    description: >
      Selection by AUC within each factor, on years before the last test year. One row for each
      feature.
    data_tests:
      - grain:
          name: rpt_underwriting_selection_grain
          arguments:
            is_finite: true
            columns: [feature]
            not_null: [label, factor, is_selected, is_published]
    columns:
      - name: label
        data_type: varchar
        description: The outcome scored. default_in_window is a default in the twelve months after the reporting lag.
      - {name: feature, data_type: varchar, description: "A ratio of dim_feature, or sector_rate."}
      - {name: factor, data_type: varchar, description: Its group of ratios in Kolli and others.}
      - {name: univariate_auc, data_type: double, description: Mean walk-forward AUC of a logit on this feature alone.}
      - {name: rank_in_factor, data_type: integer, description: 1 for the factor's best. The best two are candidates.}
      - {name: is_selected, data_type: boolean, description: Whether it is in the variant logit_selected.}
      - {name: vif, data_type: double, description: Its variance inflation factor among the selected features.}
      - name: is_published
        data_type: boolean
        description: "Whether it is one of the eleven of Kolli and others, which the stressed models use."
