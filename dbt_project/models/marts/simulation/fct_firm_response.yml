version: 2

models:
  - name: fct_firm_response
    config: {meta: {tier: detail}}
    description: >
      What the empirical rules learned from the panel; empty under other rules. A firm's slope is the
      one for all, plus its sector's, plus its size class's. One row for each response, breakdown,
      segment.
    data_tests:
      - grain:
          name: fct_firm_response_grain
          arguments:
            is_finite: true
            columns: [response, breakdown, segment]
            not_null: [estimate]
    columns:
      - name: response
        data_type: varchar
        description: "The slopes sales_to_gdp, costs_to_sales and assets_to_sales; the other responses of rpt_response, and what they are measured from; persistence, the share of a difference in a ratio that lasts a year; or exit, in log-odds."
      - name: breakdown
        data_type: varchar
        description: "all, sector or size_class for a slope, and otherwise term."
      - name: segment
        data_type: varchar
        description: "The sector or size class, all, or the name of the term."
      - name: estimate
        data_type: double
        description: "The coefficient."
