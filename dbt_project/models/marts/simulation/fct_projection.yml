version: 2

models:
  - name: fct_projection
    description: >
      Simulated statements of every firm of the base year. One row for each scenario, firm_id, year.
    data_tests:
      - grain: {name: fct_projection_grain, arguments: {columns: [scenario, firm_id, year]}}
      - finite
      - holds:
          name: projected_balance_sheets_balance
          arguments:
            condition: abs(total_assets - total_liabilities - equity) <= 1e-9 * (1 + abs(total_liabilities) + abs(equity))
      - holds:
          name: projected_amounts_are_not_negative
          arguments:
            condition: financial_debt >= 0 and financial_costs >= 0 and taxes >= 0 and operating_costs >= 0
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: firm_id, data_type: varchar, description: The firm's id as given.}
      - {name: year, data_type: integer, description: Calendar year.}
      - name: sector
        data_type: varchar
        description: "One of the 14 sectors, the user's own sector name, or unclassified."
      - {name: size_class, data_type: varchar, description: "micro, small, medium or large, by rank in total assets."}
      - {name: sales, data_type: double, description: Operating revenue.}
      - {name: operating_costs, data_type: double, description: Operating costs.}
      - {name: operating_profit, data_type: double, description: Profit from operating activities.}
      - {name: financial_costs, data_type: double, description: Interest and other financial costs.}
      - {name: profit_before_tax, data_type: double, description: Profit before tax.}
      - {name: taxes, data_type: double, description: Income tax expense.}
      - {name: net_profit, data_type: double, description: Profit after tax.}
      - name: net_cash
        data_type: double
        description: "Cash, short-term investments and receivables, less short-term non-financial liabilities."
      - {name: total_liabilities, data_type: double, description: Total liabilities.}
      - {name: equity, data_type: double, description: Equity.}
      - {name: total_assets, data_type: double, description: Total assets.}
      - {name: sales_growth, data_type: double, description: Change in the arcsinh of sales.}
      - {name: roa, data_type: double, description: Net profit over total assets.}
      - {name: leverage, data_type: double, description: Financial debt over total assets.}
      - {name: interest_cover, data_type: double, description: Operating profit over financial costs.}
      - name: has_no_assets
        data_type: boolean
        description: "Assets are zero or negative, so ratios over them are NULL."
      - name: has_no_sales
        data_type: boolean
        description: "Sales are zero or negative, so ratios over them are NULL."
      - {name: rule_set, data_type: varchar, description: published or refined.}
      - name: sales_source
        data_type: varchar
        description: "What moved sales: regression, sector_shock or gdp_growth."
      - {name: dividends, data_type: double, description: Profit paid out; zero under the published rules.}
      - {name: new_equity, data_type: double, description: Loss covered by the owners; zero under the published rules.}
      - {name: exchange_loss, data_type: double, description: Revaluation of foreign-currency debt under the refined rules.}
      - {name: borrowing_need, data_type: double, description: New debt that the accounting rules call for in the year.}
      - {name: debt_by_rules, data_type: double, description: Last year's debt as revalued plus the borrowing need.}
      - name: debt_by_regression
        data_type: double
        description: Predicted leverage times last year's assets; NULL where either is lacking.
      - {name: financial_debt, data_type: double, description: "The mean of the two, or debt_by_rules alone."}
      - {name: has_negative_equity, data_type: boolean, description: Whether losses have used up equity.}
