version: 2

models:
  - name: rpt_underwriting_calibration
    config: {meta: {tier: replication}}
    description: >
      The curve a * exp(b * score) + c through the training rows' score buckets, tried on the last
      test year. One row for each variant, bucket.
    data_tests:
      - grain:
          name: rpt_underwriting_calibration_grain
          arguments:
            is_finite: true
            columns: [variant, bucket]
            not_null: [
              label, year, min_score, max_score, midpoint, firm_years, default_rate, curve_pd, a, b,
              c,
            ]
    columns:
      - name: label
        data_type: varchar
        description: The outcome scored. default_in_window is a default in the twelve months after the reporting lag.
      - {name: variant, data_type: varchar, description: "The model and its feature set, such as logit_no_growth."}
      - {name: year, data_type: integer, description: "The test year, which follows the statement's."}
      - {name: bucket, data_type: integer, description: "Twentieth of the training scores, from 1 (safest)."}
      - {name: min_score, data_type: double, description: Lowest training score in it.}
      - {name: max_score, data_type: double, description: Highest training score in it.}
      - {name: midpoint, data_type: double, description: Halfway between the two.}
      - {name: firm_years, data_type: integer, description: Training rows in it.}
      - {name: default_rate, data_type: double, description: Their share in default.}
      - {name: curve_pd, data_type: double, description: The curve at the midpoint.}
      - {name: a, data_type: double, description: The curve's scale.}
      - {name: b, data_type: double, description: The curve's exponent.}
      - {name: c, data_type: double, description: The curve's offset.}
      - {name: test_firms, data_type: integer, description: Test firms in it; NULL if none.}
      - {name: test_default_rate, data_type: double, description: Their share in default.}
      - {name: test_mean_pd, data_type: double, description: Their mean PD by the curve.}
