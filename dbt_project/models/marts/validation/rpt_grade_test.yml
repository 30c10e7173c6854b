version: 2

models:
  - name: rpt_grade_test
    config: {meta: {tier: detail}}
    description: >
      Each grade's PD against its defaults. Both tests assume independent defaults, so they reject
      too often. One row for each model, validation, population, breakdown, segment, grade.
    data_tests:
      - grain:
          name: rpt_grade_test_grain
          arguments:
            is_finite: true
            columns: [model, validation, population, breakdown, segment, grade]
            not_null: [
              label, firm_years, defaults, mean_pd, default_rate, binomial_p_value,
              jeffreys_p_value,
            ]
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - name: validation
        data_type: varchar
        description: holdout (a random split) or walk_forward (fitted on earlier years only).
      - {name: label, data_type: varchar, description: The outcome scored. default_in_year is fct_default_label.}
      - name: population
        data_type: varchar
        description: "all, or not_in_default for the firms that were not in default the year before."
      - {name: breakdown, data_type: varchar, description: "all, year or sector."}
      - {name: segment, data_type: varchar, description: "The year or sector, or all."}
      - {name: grade, data_type: varchar, description: Grade of the PD on the rating scale.}
      - {name: firm_years, data_type: integer, description: Firm-years scored.}
      - {name: defaults, data_type: integer, description: Defaults among them.}
      - {name: mean_pd, data_type: double, description: Mean PD.}
      - {name: default_rate, data_type: double, description: Observed share in default.}
      - name: binomial_p_value
        data_type: double
        description: Chance of this many defaults or more if the PD is right.
      - name: jeffreys_p_value
        data_type: double
        description: "Posterior chance, from Jeffreys' prior, that the true rate is below the PD."
