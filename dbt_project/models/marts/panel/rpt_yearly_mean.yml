version: 2

models:
  - name: rpt_yearly_mean
    config: {meta: {tier: replication}}
    description: >
      Firms' mean sales growth and leverage beside the cycle (Cuesta-Mora and Gómez, Figures 1 and
      2), after clipping clip_share from each tail. One row for each year, breakdown, segment.
    data_tests:
      - grain:
          name: rpt_yearly_mean_grain
          arguments:
            is_finite: true
            columns: [year, breakdown, segment]
            not_null: [firms]
    columns:
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: breakdown, data_type: varchar, description: all or sector.}
      - {name: segment, data_type: varchar, description: "The sector, or all."}
      - {name: firms, data_type: integer, description: Firms with a statement for the year.}
      - {name: mean_sales_growth, data_type: double, description: The same as mean_log_sales_growth.}
      - {name: mean_leverage, data_type: double, description: The same as mean_debt_to_opening_assets.}
      - {name: gdp_growth_pct, data_type: double, description: "Real GDP growth, in percent."}
      - {name: credit_boom, data_type: double, description: Credit boom indicator.}
      - {name: mean_log_sales_growth, data_type: double, description: Mean log change in sales.}
      - name: mean_debt_to_opening_assets
        data_type: double
        description: Mean financial debt over last year's assets.
