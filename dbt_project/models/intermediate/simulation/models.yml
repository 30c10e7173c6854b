version: 2

models:
  - name: int_backtest
    description: >
      The short backtest's indicators, observed and by each method, clipped to the observed range.
    data_tests:
      - grain:
          name: int_backtest_grain
          arguments:
            columns: [method, firm_id, year, indicator]
            not_null: [horizon, amount]

  - name: int_backtest_driver
    description: The history after the short backtest's origin, as a macro path.
    data_tests:
      - grain:
          name: int_backtest_driver_grain
          arguments:
            columns: [year]
            not_null: [scenario]

  - name: int_base_firm
    description: The firms under stress, as they stood in the base year.
    data_tests:
      - grain:
          name: int_base_firm_grain
          arguments:
            columns: [firm_id]
            not_null: [sector, size_class, financial_debt]

  - name: int_clean_statement
    description: >
      The statements up to the base year, with the accounts that a projection needs made complete.

  - name: int_credit_ratio
    description: The history of credit to GDP. Empty where credit_boom is given.
    data_tests:
      - grain:
          name: int_credit_ratio_grain
          arguments:
            columns: [year]
            not_null: [credit_to_gdp_pct]

  - name: int_scenario_credit_ratio
    description: Credit to GDP in the scenarios, from the first year in which each gives it.
    data_tests:
      - grain:
          name: int_scenario_credit_ratio_grain
          arguments:
            columns: [scenario, year]

  - name: int_indicator
    description: >
      Each year's main ratios: observed, with no scenario, or on a sample of every firm's paths.
    data_tests:
      - grain:
          name: int_indicator_grain
          arguments:
            columns: [scenario, firm_id, year, draw]
            nullable: [scenario]
            not_null: [sector, draws]

  - name: int_idle_variable
    description: The variables that a scenario moves to no effect, and what would give them one.
    data_tests:
      - grain:
          name: int_idle_variable_grain
          arguments:
            columns: [scenario, variable]

  - name: int_input_problem
    description: Bad input that only shows once sectors are mapped. Any row stops the run.
    data_tests:
      - grain:
          name: int_input_problem_grain
          arguments:
            columns: [message]

  - name: int_account_step
    description: A firm's main accounts beside their opening amounts, observed and with no shock.

  - name: int_total_check
    description: The totals of the base year and of the neutral path, against their history.
    data_tests:
      - grain:
          name: int_total_check_grain
          arguments:
            columns: [segment, account, year]

  - name: int_odd_total
    description: The totals that history makes implausible, and the statements behind them.
    data_tests:
      - grain:
          name: int_odd_total_grain
          arguments:
            columns: [segment]

  - name: int_lived_statement
    description: >
      Each statement with the economy that it was made in, for the empirical rules to learn from.

  - name: int_macro_change
    description: The macro history with its changes on earlier years.
    data_tests:
      - grain:
          name: int_macro_change_grain
          arguments:
            columns: [year]

  - name: int_macro_history
    description: >
      The macro history up to the base year, with the credit gap where no boom indicator is given.
    data_tests:
      - grain:
          name: int_macro_history_grain
          arguments:
            columns: [year]

  - name: int_neutral_year
    description: >
      A year in which nothing happens: levels stay, and rates of change are usual.
    data_tests:
      - grain:
          name: int_neutral_year_grain
          arguments:
            columns: []
            not_null: [year, gdp_growth_pct, policy_rate_pct]

  - name: int_observed_outcome
    description: What each observed statement adds to the headline totals.

  - name: int_opening_statement
    description: What a projection starts from, in the base year and at the short backtest's origin.
    data_tests:
      - grain:
          name: int_opening_statement_grain
          arguments:
            columns: [firm_id, origin_year]
            not_null: [is_backtest, sales, financial_debt, sector_rate, payout]

  - name: int_path_ratio
    description: >
      A formula with no rows of its own: the ratios and headline terms of a simulated statement.

  - name: int_projected_statement
    description: >
      Each firm's central statement and expected outcomes, with its sector and size class.

  - name: int_recent_macro
    description: The last fifteen years of the macro history, which count as usual.
    data_tests:
      - grain:
          name: int_recent_macro_grain
          arguments:
            columns: [year]

  - name: int_regression_panel
    description: The variables of equations 10 and 11, under the paper's names.

  - name: int_regression_ratio
    description: >
      Log growth, and ratios over the assets of the year before. These are not the default models'
      ratios.
    data_tests:
      - grain:
          name: int_regression_ratio_grain
          arguments:
            columns: [firm_id, year]
            not_null: [sector]

  - name: int_route_start
    description: >
      The base year's firms, built only after all else that the route from a macro path reads.
    data_tests:
      - grain:
          name: int_route_start_grain
          arguments:
            columns: [firm_id]
            not_null: [median_assets]

  - name: int_scenario_driver
    description: >
      A formula too: each scenario's path with the changes and fractions that the models read.

  - name: int_scenario_path
    description: Each scenario, with what it leaves out filled in.
    data_tests:
      - grain:
          name: int_scenario_path_grain
          arguments:
            columns: [scenario, year]
            not_null: [gdp_growth_pct, policy_rate_pct, is_stock_return_given]

  - name: int_response
    description: >
      All firms' responses as the projection uses them: given, or else learned, or else the setting.
    data_tests:
      - grain:
          name: int_response_grain
          arguments:
            columns: [response]
            not_null: [estimate, is_given, years]

  - name: int_yearly_shock
    description: >
      Each headline figure as observed, and the variance of its yearly changes up to then that GDP
      growth does not explain.
    data_tests:
      - grain:
          name: int_yearly_shock_grain
          arguments:
            columns: [origin_year, breakdown, segment, measure]
            not_null: [yearly_variance]

  - name: int_track_record
    description: The statements that paths can pass through, with their twins.
    data_tests:
      - grain:
          name: int_track_record_grain
          arguments:
            columns: [origin_year, firm_id, year]
