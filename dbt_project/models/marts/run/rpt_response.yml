version: 2

models:
  - name: rpt_response
    config: {meta: {tier: headline}}
    description: >
      How hard a scenario hits, and how much of that the panel has shown. One row for each response.
    data_tests:
      - grain:
          name: rpt_response_grain
          arguments:
            is_finite: true
            columns: [response]
            not_null: [basis, years]
    columns:
      - name: response
        data_type: varchar
        description: "variable_rate_share and later_rate_share, the share of a change in rates that reaches interest in its year and in the next; spread_per_gdp; foreign_debt_share; sales_to_gdp, and deep_share, the part of it that holds beyond five points of growth; costs_to_sales; tax_rate; pd_to_gdp and pd_to_policy_rate, in log-odds for a point."
      - name: estimate
        data_type: double
        description: "Its size for all firms. NULL for spreads that the scenarios give."
      - name: basis
        data_type: varchar
        description: "given by the user; learned, where the panel counts for at least half; or assumed."
      - name: years
        data_type: integer
        description: "Years of the panel that it draws on."
      - name: learned_share
        data_type: double
        description: "The share of the prior's variance that those years removed. NULL for a response that is given, or learned across firms."
