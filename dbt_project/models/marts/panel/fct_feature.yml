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
