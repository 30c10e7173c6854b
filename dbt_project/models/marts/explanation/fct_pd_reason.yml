version: 2

models:
  - name: fct_pd_reason
    config: {meta: {tier: detail}}
    description: >
      The champion's three main reasons for each firm's PD, and for its change from base_pd. One row
      for each scenario, firm_id, year, kind, rank.
    data_tests:
      - grain:
          name: fct_pd_reason_grain
          arguments:
            is_finite: true
            columns: [scenario, firm_id, year, kind, rank]
            not_null: [model, feature, contribution]
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: model, data_type: varchar, description: Name of the default model.}
      - {name: firm_id, data_type: varchar, description: The firm's id as given.}
      - {name: year, data_type: integer, description: Calendar year.}
      - name: kind
        data_type: varchar
        description: "level (what raises the PD most) or change (what moved it most, either way)."
      - {name: rank, data_type: integer, description: 1 for the strongest reason.}
      - name: feature
        data_type: varchar
        description: "An input, macro_overlay, or default_status for the carrying of last year's default."
      - {name: contribution, data_type: double, description: Its effect on the log-odds of default.}
