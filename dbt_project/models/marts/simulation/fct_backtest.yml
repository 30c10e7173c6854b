version: 2

models:
  - name: fct_backtest
    config: {meta: {tier: replication}}
    description: >
      The simulation started before the base year and run on the macro history, beside what happened
      (Cuesta-Mora and Gómez, appendix B). Values are clipped to the observed 1st and 99th
      percentiles. One row for each method, firm_id, year, indicator.
    data_tests:
      - grain:
          name: fct_backtest_grain
          arguments:
            is_finite: true
            columns: [method, firm_id, year, indicator]
            not_null: [horizon, predicted, observed]
    columns:
      - {name: firm_id, data_type: varchar, description: The firm's id as given.}
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: horizon, data_type: integer, description: Years since the origin.}
      - {name: method, data_type: varchar, description: "published, refined, no_change, or empirical where those rules are in use."}
      - name: indicator
        data_type: varchar
        description: "leverage, roa, interest_cover, sales_growth_since_origin (a log change), or an account scaled by the origin's assets."
      - {name: predicted, data_type: double, description: The method's value.}
      - {name: observed, data_type: double, description: The reported value.}
