version: 2

models:
  - name: rpt_schoenfeld_test
    config: {meta: {tier: replication}}
    description: >
      Tests of proportional hazards against a coefficient that is linear in time (Gómez González and
      others, Table 3). One row for each specification, method, term.
    data_tests:
      - grain:
          name: rpt_schoenfeld_test_grain
          arguments:
            is_finite: true
            columns: [specification, method, term]
            not_null: [degrees_of_freedom]
    columns:
      - name: specification
        data_type: varchar
        description: "fixed (covariates at entry, as published) or time_varying."
      - name: method
        data_type: varchar
        description: exact (the score test) or published (Grambsch and Therneau's approximation).
      - {name: term, data_type: varchar, description: "The covariate, or global for all together."}
      - {name: rho, data_type: double, description: Correlation of its scaled Schoenfeld residuals with time.}
      - {name: chi_square, data_type: double, description: The statistic; NULL where the data leaves nothing to test.}
      - {name: degrees_of_freedom, data_type: integer, description: Covariates tested.}
      - {name: p_value, data_type: double, description: A small value says that the effect changes with duration.}
