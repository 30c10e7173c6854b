version: 2

models:
  - name: int_cox_fit
    description: Each Cox regression on the spells, with its coefficients, tests and curves.
    config: {tags: [fit]}
    data_tests:
      - grain:
          name: int_cox_fit_grain
          arguments:
            columns: [specification]

  - name: int_cox_term_structure
    description: The Cox model's PD for each base-year firm at each horizon.
    data_tests:
      - grain:
          name: int_cox_term_structure_grain
          arguments:
            columns: [firm_id, horizon]
            not_null: [pd, cumulative_pd]
