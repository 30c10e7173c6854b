version: 2

models:
  - name: fct_projection
    config: {meta: {tier: detail}}
    description: >
      Each base-year firm's central statement, in the middle of its paths and given that it is still
      there, with bands and chances over the paths. Central statements do not add up to the headline
      totals, which are in rpt_vulnerability. One row for each scenario, firm_id, year.
    data_tests:
      - grain:
          name: fct_projection_grain
          arguments:
            is_finite: true
            columns: [scenario, firm_id, year]
            not_null: [
              sector, size_class, sales, operating_costs, operating_profit, financial_costs,
              profit_before_tax, taxes, net_profit, net_cash, total_liabilities, equity,
              total_assets, has_no_assets, has_no_sales, rule_set, sales_source, dividends,
              new_equity, exchange_loss, borrowing_need, debt_by_rules, financial_debt,
              has_negative_equity, draws, chance_of_exit,
            ]
      - holds:
          name: projected_balance_sheets_balance
          arguments:
            condition: abs(total_assets - total_liabilities - equity) <= 1e-9 * (1 + abs(total_liabilities) + abs(equity))
      - holds:
          name: projected_amounts_are_not_negative
          arguments:
            condition: financial_debt >= 0 and financial_costs >= 0 and taxes >= 0 and operating_costs >= 0
      - holds:
          name: projected_chances_are_probabilities
          arguments:
            condition: >
              chance_of_exit between 0 and 1 and coalesce(chance_of_negative_equity, 0) between 0 and 1
              and coalesce(chance_of_cover_below_1, 0) between 0 and 1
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
      - {name: rule_set, data_type: varchar, description: "empirical, refined or published."}
      - name: sales_source
        data_type: varchar
        description: "What moved sales: twins, regression, sector_shock or gdp_growth."
      - {name: dividends, data_type: double, description: Profit paid out; zero under the published rules.}
      - {name: new_equity, data_type: double, description: Capital that the owners put in; zero under the published rules.}
      - {name: exchange_loss, data_type: double, description: Revaluation of foreign-currency debt; zero under the published rules.}
      - {name: borrowing_need, data_type: double, description: "Gross new debt in the year. It is no shortfall."}
      - {name: debt_by_rules, data_type: double, description: Debt by the accounting rules alone.}
      - name: debt_by_regression
        data_type: double
        description: Predicted leverage times last year's assets; NULL under the empirical rules.
      - {name: financial_debt, data_type: double, description: "The mean of the two, or debt_by_rules alone."}
      - {name: has_negative_equity, data_type: boolean, description: Whether losses have used up equity.}
      - name: liquid_assets
        data_type: double
        description: "Cash and short-term investments, where the firm reports them."
      - name: market_value
        data_type: double
        description: "Market value of equity, where the firm has one."
      - name: draws
        data_type: integer
        description: "Paths simulated for the firm; 1 under the published and refined rules."
      - {name: chance_of_shortfall, data_type: double, description: That it lacks cash before it borrows. 0 if its cash is unknown.}
      - {name: chance_unviable, data_type: double, description: "That it is a zombie, and would be in a neutral economy too."}
      - name: chance_of_exit
        data_type: double
        description: "Chance that the firm has stopped filing by this year, for any reason."
      - name: chance_of_negative_equity
        data_type: double
        description: "Chance of negative equity, if the firm is still there."
      - name: chance_of_cover_below_1
        data_type: double
        description: "Chance that operating profit falls short of financial costs, if the firm is still there."
      - name: sales_growth_p10
        data_type: double
        description: "10th percentile of sales_growth over the firm's paths; NULL with a single path."
      - name: sales_growth_p90
        data_type: double
        description: "90th percentile of sales_growth over the firm's paths; NULL with a single path."
      - name: roa_p10
        data_type: double
        description: "10th percentile of roa over the firm's paths; NULL with a single path."
      - name: roa_p90
        data_type: double
        description: "90th percentile of roa over the firm's paths; NULL with a single path."
      - name: leverage_p10
        data_type: double
        description: "10th percentile of leverage over the firm's paths; NULL with a single path."
      - name: leverage_p90
        data_type: double
        description: "90th percentile of leverage over the firm's paths; NULL with a single path."
      - name: interest_cover_p10
        data_type: double
        description: "10th percentile of interest_cover over the firm's paths; NULL with a single path."
      - name: interest_cover_p90
        data_type: double
        description: "90th percentile of interest_cover over the firm's paths; NULL with a single path."
