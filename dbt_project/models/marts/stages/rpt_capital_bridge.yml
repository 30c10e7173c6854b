version: 2

models:
  - name: rpt_capital_bridge
    config: {meta: {tier: detail}}
    description: >
      From each lender's reported capital to its lowest. The steps before the last add up to it. One
      row for each scenario, lender_id, step.
    data_tests:
      - grain:
          name: rpt_capital_bridge_grain
          arguments:
            is_finite: true
            columns: [scenario, lender_id, step]
            not_null: [lowest_year, position, amount]
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: lender_id, data_type: varchar, description: The lender's id as given.}
      - name: lowest_year
        data_type: integer
        description: "The year of the lowest ratio, up to which the steps are summed."
      - {name: position, data_type: integer, description: The step's place in the bridge.}
      - name: step
        data_type: varchar
        description: "opening, missing_provisions, pre_provision_income, other_losses, defaults, performing_allowances, spare_provisions, tax, dividends, risk_weights or lowest."
      - {name: amount, data_type: double, description: "Capital, or what the step adds to it."}
      - {name: ratio, data_type: double, description: "The same, as a share of risk-weighted assets."}
