version: 2

models:
  - name: rpt_underwriting_effect
    config: {meta: {tier: replication}}
    description: >
      Mean marginal effects, and counterfactuals for the mean firm, before calibration. One row for
      each variant, feature, point.
    data_tests:
      - grain:
          name: rpt_underwriting_effect_grain
          arguments:
            is_finite: true
            columns: [variant, feature, point]
            not_null: [label, year, pd, marginal_effect]
    columns:
      - name: label
        data_type: varchar
        description: The outcome scored. default_in_window is a default in the twelve months after the reporting lag.
      - {name: variant, data_type: varchar, description: "The model and its feature set, such as logit_no_growth."}
      - {name: year, data_type: integer, description: "The test year, which follows the statement's."}
      - {name: feature, data_type: varchar, description: "A ratio of dim_feature, or sector_rate."}
      - name: point
        data_type: varchar
        description: "average over the training rows, or p1 or p99 for the feature at that percentile and the rest at their mean."
      - {name: value, data_type: double, description: "The feature at the percentile, in its own unit."}
      - {name: pd, data_type: double, description: "Probability of a default in the window, at that point."}
      - name: marginal_effect
        data_type: double
        description: Change in it for one standard deviation of the transformed feature.
      - {name: std_error, data_type: double, description: "Of a logit's average effect, by the delta method."}
