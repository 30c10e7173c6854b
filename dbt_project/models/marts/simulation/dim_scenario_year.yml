version: 2

models:
  - name: dim_scenario_year
    description: >
      The macroeconomic history and each scenario's path, as the run used them. One row for each
      scenario, year.
    data_tests:
      - grain: {name: dim_scenario_year_grain, arguments: {columns: [scenario, year]}}
      - finite
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: year, data_type: integer, description: Calendar year.}
      - name: is_projected
        data_type: boolean
        description: "False for observed years, which repeat under every scenario."
      - {name: gdp_growth_pct, data_type: double, description: "Real GDP growth, in percent."}
      - {name: policy_rate_pct, data_type: double, description: "Monetary policy rate, in percent."}
      - name: credit_boom
        data_type: double
        description: "Credit boom indicator, given or derived as the credit-to-GDP gap."
      - {name: credit_to_gdp_pct, data_type: double, description: Credit as a percentage of GDP.}
      - {name: inflation_pct, data_type: double, description: "Inflation, in percent."}
      - {name: unemployment_pct, data_type: double, description: "Unemployment rate, in percent."}
      - {name: stock_return_pct, data_type: double, description: "Stock market return, in percent."}
      - {name: exchange_rate, data_type: double, description: Local currency per unit of foreign currency.}
      - {name: commodity_price, data_type: double, description: Price of the key commodity.}
      - {name: nominal_gdp, data_type: double, description: "Nominal GDP, in the statements' unit."}
