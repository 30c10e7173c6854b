version: 2

models:
  - name: rpt_cox_fit
    config: {meta: {tier: replication}}
    description: >
      The sample and the fit of each Cox regression on the spells. One row for each specification.
    data_tests:
      - grain:
          name: rpt_cox_fit_grain
          arguments:
            is_finite: true
            columns: [specification]
            not_null: [firms, ties, default_definition, late_entries, defaults, mean_quarters]
    columns:
      - {name: firms, data_type: integer, description: Number of firms.}
      - name: specification
        data_type: varchar
        description: "fixed (covariates at entry, as published) or time_varying."
      - {name: ties, data_type: varchar, description: breslow or efron.}
      - name: default_definition
        data_type: varchar
        description: "rating (a move from A or B to C, D or E) or label (fct_default_label)."
      - name: late_entries
        data_type: integer
        description: Firms that came under observation after their duration began.
      - {name: defaults, data_type: integer, description: Firms whose spell ends in default. The rest are censored.}
      - {name: mean_quarters, data_type: double, description: Mean duration at default or censoring.}
      - {name: mean_quarters_to_default, data_type: double, description: The same among those that default.}
      - {name: log_likelihood, data_type: double, description: Partial log-likelihood at the estimate.}
      - {name: likelihood_ratio, data_type: double, description: Twice its gain over no covariates.}
      - {name: degrees_of_freedom, data_type: integer, description: Covariates kept.}
      - {name: p_value, data_type: double, description: Of the likelihood-ratio test.}
      - {name: concordance, data_type: double, description: "Harrell's C, on the rows that were fitted."}
      - {name: notes, data_type: varchar, description: Covariates that were dropped or shrunk.}
      - {name: reason, data_type: varchar, description: "Why it could not be fitted, or NULL."}
