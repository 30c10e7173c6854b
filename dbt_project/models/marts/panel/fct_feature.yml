version: 2

models:
  - name: fct_feature
    description: >
      What was known before a year began, and how it ended. Every ratio is from the statement of the
      year before. One row for each firm_id, year.
    data_tests:
      - grain: {name: fct_feature_grain, arguments: {columns: [firm_id, year]}}
      - finite
    columns:
      - {name: firm_id, data_type: varchar, description: The firm's id as given.}
      - {name: year, data_type: integer, description: The year predicted.}
      - name: sector
        data_type: varchar
        description: "One of the 14 sectors, the user's own sector name, or unclassified."
      - {name: size_class, data_type: varchar, description: "micro, small, medium or large, by rank in total assets."}
      - name: is_default
        data_type: boolean
        description: Whether the firm was in default in the year; NULL if unobserved.
      - name: was_in_default
        data_type: boolean
        description: Whether it was in default the year before; NULL if unobserved.
      - name: has_no_equity
        data_type: boolean
        description: "Equity is zero or negative, so ratios over it are NULL."
      - name: has_no_sales
        data_type: boolean
        description: "Sales are zero or negative, so ratios over them are NULL."
      - name: has_no_assets
        data_type: boolean
        description: "Assets are zero or negative, so ratios over them are NULL."
      - {name: costs_to_sales, data_type: double, description: Operating costs over sales.}
      - {name: sales_to_assets, data_type: double, description: Sales over total assets.}
      - {name: operating_roa, data_type: double, description: Operating profit over total assets.}
      - {name: operating_margin, data_type: double, description: Operating profit over sales.}
      - {name: operating_roe, data_type: double, description: Operating profit over equity.}
      - {name: roa, data_type: double, description: Net profit over total assets.}
      - {name: net_margin, data_type: double, description: Net profit over sales.}
      - {name: roe, data_type: double, description: Net profit over equity.}
      - {name: assets_to_equity, data_type: double, description: Total assets over equity.}
      - {name: leverage, data_type: double, description: Financial debt over total assets.}
      - {name: interest_cover, data_type: double, description: Operating profit over financial costs.}
      - {name: debt_to_sales, data_type: double, description: Financial debt over sales.}
      - {name: log_assets, data_type: double, description: Log of total assets.}
      - {name: log_sales, data_type: double, description: Log of sales.}
      - {name: cost_growth, data_type: double, description: Change in the arcsinh of operating costs.}
      - {name: sales_growth, data_type: double, description: Change in the arcsinh of sales.}
      - {name: debt_growth, data_type: double, description: Change in the arcsinh of financial debt.}
      - {name: equity_growth, data_type: double, description: Change in the arcsinh of equity.}
      - {name: asset_growth, data_type: double, description: Change in the arcsinh of total assets.}
      - {name: liabilities_to_assets, data_type: double, description: Total liabilities over total assets.}
      - {name: log_liabilities, data_type: double, description: Log of total liabilities.}
      - {name: retained_earnings_to_assets, data_type: double, description: Retained earnings over total assets.}
      - {name: other_items_to_assets, data_type: double, description: Net less operating profit over total assets.}
      - {name: ebitda_to_liabilities, data_type: double, description: EBITDA over total liabilities.}
      - {name: profit_to_liabilities, data_type: double, description: Net profit over total liabilities.}
      - {name: market_to_liabilities, data_type: double, description: Market value of equity over total liabilities.}
      - {name: market_to_book, data_type: double, description: Market value plus liabilities over total assets.}
      - {name: market_roa, data_type: double, description: Net profit over market value plus liabilities.}
      - {name: earnings_yield, data_type: double, description: Net profit over market value.}
      - {name: log_market_value, data_type: double, description: Log of market value.}
      - {name: market_value_growth, data_type: double, description: Log change in market value.}
      - {name: market_value_growth_2y, data_type: double, description: Log change in market value over two years.}
      - {name: previous_roa, data_type: double, description: ROA of the year before.}
      - {name: roa_change, data_type: double, description: Change in ROA.}
      - {name: liabilities_to_assets_change, data_type: double, description: Change in liabilities over assets.}
      - {name: cash_to_assets, data_type: double, description: Cash and short-term investments over total assets.}
      - name: other_current_to_assets
        data_type: double
        description: Current assets other than inventory and receivables over total assets.
      - name: working_capital_to_assets
        data_type: double
        description: Current assets less current liabilities over total assets.
      - {name: current_ratio, data_type: double, description: Current assets over current liabilities.}
      - {name: quick_ratio, data_type: double, description: Current assets less inventory over current liabilities.}
      - {name: current_liabilities_to_assets, data_type: double, description: Current liabilities over total assets.}
      - {name: current_liabilities_to_sales, data_type: double, description: Current liabilities over sales.}
      - {name: current_ratio_change, data_type: double, description: Log change in the current ratio.}
      - {name: equity_volatility, data_type: double, description: Annual volatility of the share price.}
      - name: days_late
        data_type: double
        description: Most days past due in a year without a default; 0 in a year with one.
      - name: earlier_default_share
        data_type: double
        description: Share of the observed years in default among the four before.
      - {name: equity_to_liabilities, data_type: double, description: Equity over total liabilities.}
      - {name: equity_to_assets, data_type: double, description: Equity over total assets.}
      - {name: pretax_roa, data_type: double, description: Profit before tax (or else net profit) over total assets.}
      - {name: last_default_rate, data_type: double, description: Last year's default rate of all firms.}
      - {name: last_unemployment_pct, data_type: double, description: Last year's unemployment rate.}
      - {name: last_policy_rate_pct, data_type: double, description: Last year's policy rate.}
      - {name: last_stock_return_pct, data_type: double, description: Last year's stock market return.}
      - {name: years_in_panel, data_type: double, description: Years since the firm's first statement.}
      - {name: ebitda_to_assets, data_type: double, description: EBITDA over total assets.}
      - {name: debt_to_equity, data_type: double, description: Financial debt over equity.}
      - {name: long_term_debt_to_capital, data_type: double, description: Long-term debt over itself plus equity.}
      - {name: ebitda_interest_cover, data_type: double, description: EBITDA over financial costs.}
      - {name: ebitda_to_debt, data_type: double, description: EBITDA over financial debt.}
      - {name: asset_growth_rate, data_type: double, description: Change in total assets over those of the year before.}
      - {name: sales_change_to_assets, data_type: double, description: Change in sales over total assets.}
      - name: profit_growth_rate
        data_type: double
        description: Change in net profit over its absolute value the year before.
      - {name: arcsinh_equity, data_type: double, description: Arcsinh of equity.}
      - name: current_cover
        data_type: double
        description: Current assets over payables and short-term debt (or else current liabilities).
      - name: quick_cover
        data_type: double
        description: Liquid assets and receivables over payables and short-term debt (or else current liabilities).
      - {name: receivables_turnover, data_type: double, description: Sales over receivables.}
      - {name: inventory_turnover, data_type: double, description: Operating costs over inventory.}
      - name: relative_assets
        data_type: double
        description: Log of total assets over the year's median.
      - name: relative_market_value
        data_type: double
        description: Log of market value over the year's median.
      - name: log_market_to_liabilities
        data_type: double
        description: Log of market value over total liabilities.
      - name: distance_to_default
        data_type: double
        description: Standard deviations from the market value of assets down to the default point.
      - name: effective_interest_rate
        data_type: double
        description: Financial costs over the mean of opening and closing debt.
      - name: short_term_liability_share
        data_type: double
        description: Current over total liabilities.
      - name: previous_liabilities_to_assets
        data_type: double
        description: liabilities_to_assets of the year before.
      - name: previous_log_market_to_liabilities
        data_type: double
        description: log_market_to_liabilities of the year before.
      - name: previous_relative_market_value
        data_type: double
        description: relative_market_value of the year before.
      - name: previous_cash_to_assets
        data_type: double
        description: cash_to_assets of the year before.
      - name: previous_working_capital_to_assets
        data_type: double
        description: working_capital_to_assets of the year before.
      - name: previous_distance_to_default
        data_type: double
        description: distance_to_default of the year before.
