version: 2

models:
  - name: int_backtest_simulation
    description: Statements projected from the short backtest's origin, under each set of rules.
    data_tests:
      - grain:
          name: int_backtest_simulation_grain
          arguments:
            columns: [rule_set, firm_id, year]

  - name: int_behaviour
    description: >
      How firms respond to GDP and to their own sales, how long differences last, and who leaves.
    config: {tags: [with_fit]}
    data_tests:
      - grain:
          name: int_behaviour_grain
          arguments:
            columns: [origin_year, response, breakdown, segment]
            not_null: [estimate]

  - name: int_credit_gap
    description: The credit-to-GDP gap of the history.
    data_tests:
      - grain:
          name: int_credit_gap_grain
          arguments:
            columns: [year]
            not_null: [credit_gap]

  - name: int_equation
    description: >
      Equations 10 and 11 as of each origin, stored as JSON, or the reason why one has no fit.
    config: {tags: [fit]}
    data_tests:
      - grain:
          name: int_equation_grain
          arguments:
            columns: [origin_year, equation]

  - name: int_equation_summary
    description: Each equation's coefficients and fit.
    data_tests:
      - grain:
          name: int_equation_summary_grain
          arguments:
            columns: [origin_year, equation]

  - name: int_neutral_account
    description: Each firm's expected accounts in three years in which nothing happens.
    data_tests:
      - grain:
          name: int_neutral_account_grain
          arguments:
            columns: [firm_id, year]

  - name: int_path_sample
    description: The ratios on a sample of every firm's paths.
    data_tests:
      - grain:
          name: int_path_sample_grain
          arguments:
            columns: [scenario, firm_id, year, draw]
            not_null: [draws]

  - name: int_path_statement
    description: No rows, but the shape of those that the route passes through int_path_ratio.
    data_tests:
      - grain:
          name: int_path_statement_grain
          arguments:
            columns: []

  - name: int_scenario_credit_gap
    description: >
      The credit-to-GDP gap as each scenario continues the history, whose own rows have no scenario.
    data_tests:
      - grain:
          name: int_scenario_credit_gap_grain
          arguments:
            columns: [scenario, year]
            nullable: [scenario]
            not_null: [credit_gap]

  - name: int_simulation
    description: Each firm's central statement and expected outcomes.
    data_tests:
      - grain:
          name: int_simulation_grain
          arguments:
            columns: [scenario, firm_id, year]
            not_null: [rule_set, draws, expected_firms]

  - name: int_twin
    description: >
      The statements that paths can pass through, and the twins of those where a record ends.
    data_tests:
      - grain:
          name: int_twin_grain
          arguments:
            columns: [origin_year, firm_id, year]
