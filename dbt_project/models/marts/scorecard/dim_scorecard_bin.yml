version: 2

models:
  - name: dim_scorecard_bin
    config: {meta: {tier: detail}}
    description: >
      The scorecards: bins, weights of evidence and points (de Bergeyck and others, Tables 6 and 7).
      One row for each model, feature, bin.
    data_tests:
      - grain:
          name: dim_scorecard_bin_grain
          arguments:
            is_finite: true
            columns: [model, feature, bin]
            not_null: [
              kind, firm_years, defaults, sample_defaults, sample_sound, woe, information_value,
              points,
            ]
      - holds:
          name: every_bin_has_evidence_and_points
          arguments:
            condition: woe is not null and points is not null
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - {name: feature, data_type: varchar, description: "An input of the model: see dim_feature."}
      - {name: bin, data_type: integer, description: "Its place, from 1."}
      - name: kind
        data_type: varchar
        description: "interval, missing, or distress where the ratio is undefined for want of equity, sales or assets."
      - {name: lower_bound, data_type: double, description: Values above this are in the interval; NULL for the lowest.}
      - {name: upper_bound, data_type: double, description: Values up to and including this are; NULL for the highest.}
      - {name: firm_years, data_type: integer, description: "Training rows in the bin, before subsampling."}
      - {name: defaults, data_type: integer, description: Defaults among them.}
      - {name: sample_defaults, data_type: integer, description: Defaults of the subsample in the bin.}
      - {name: sample_sound, data_type: integer, description: Sound firm-years of the subsample in it.}
      - {name: woe, data_type: double, description: "Weight of evidence, as used in scoring. Higher is safer."}
      - {name: information_value, data_type: double, description: The bin's part of the feature's information value.}
      - name: points
        data_type: double
        description: "Points, in regime 1 where there are two. A total of 600 is odds of 50 to 1, and 20 more double them."
      - {name: regime_2_points, data_type: double, description: Points in regime 2; NULL for the plain logit.}
      - {name: default_rate, data_type: double, description: Observed share in default; NULL in an empty bin.}
