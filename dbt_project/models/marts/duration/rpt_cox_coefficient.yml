version: 2

models:
  - name: rpt_cox_coefficient
    config: {meta: {tier: replication}}
    description: >
      Cox coefficients on the spells, and the covariates after clipping (Gómez González and others,
      Tables 1 and 2). One row for each specification, term.
    data_tests:
      - grain:
          name: rpt_cox_coefficient_grain
          arguments:
            is_finite: true
            columns: [specification, term]
            not_null: [estimate, std_error, p_value, mean, min, max]
    columns:
      - name: specification
        data_type: varchar
        description: "fixed (covariates at entry, as published) or time_varying."
      - {name: term, data_type: varchar, description: The covariate.}
      - {name: estimate, data_type: double, description: Change in the log hazard for one unit of it.}
      - {name: std_error, data_type: double, description: Its standard error.}
      - {name: p_value, data_type: double, description: Two-sided Wald test of no effect.}
      - {name: hazard_ratio, data_type: double, description: The exponential of the estimate.}
      - {name: hazard_ratio_low, data_type: double, description: Lower end of its 95% interval.}
      - {name: hazard_ratio_high, data_type: double, description: Upper end.}
      - name: mean
        data_type: double
        description: "The covariate's mean, over firms if fixed and over intervals if time-varying."
      - {name: std, data_type: double, description: Its standard deviation.}
      - {name: min, data_type: double, description: Its lowest value.}
      - {name: max, data_type: double, description: Its highest value.}
