version: 2

models:
  - name: fct_breaking_point
    config: {meta: {tier: detail}}
    description: >
      What it takes for a base-year firm's interest cover to drop below 1. Firms whose cover is
      unknown have no row. One row for each firm_id.
    data_tests:
      - grain:
          name: fct_breaking_point_grain
          arguments:
            is_finite: true
            columns: [firm_id]
            not_null: [sector, size_class, financial_debt, cost_elasticity]
    columns:
      - {name: firm_id, data_type: varchar, description: The firm's id as given.}
      - name: sector
        data_type: varchar
        description: "One of the 14 sectors, the user's own sector name, or unclassified."
      - {name: size_class, data_type: varchar, description: "micro, small, medium or large, by rank in total assets."}
      - {name: financial_debt, data_type: double, description: Short-term plus long-term debt.}
      - {name: interest_cover, data_type: double, description: Operating profit over financial costs.}
      - {name: cost_elasticity, data_type: double, description: Of its costs to its sales.}
      - name: sales_fall
        data_type: double
        description: "The fall in sales, as a fraction; 0 if already below, NULL if no fall would do it."
      - name: rate_rise
        data_type: double
        description: "The rise in the policy rate, as a fraction; 0 if already below, NULL without debt that reprices."
