version: 2

models:
  - name: rpt_backtest_quantile
    config: {meta: {tier: replication}}
    description: >
      Simulated and observed distributions in the backtest (Cuesta-Mora and Gómez, Figure B1). One
      row for each method, year, indicator.
    data_tests:
      - grain:
          name: rpt_backtest_quantile_grain
          arguments:
            is_finite: true
            columns: [method, year, indicator]
            not_null: [horizon, firms, p10, p25, p50, p75, p90]
    columns:
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: horizon, data_type: integer, description: Years since the origin.}
      - {name: firms, data_type: integer, description: Number of firms.}
      - {name: p10, data_type: double, description: 10th percentile.}
      - {name: p25, data_type: double, description: 25th percentile.}
      - {name: p50, data_type: double, description: Median.}
      - {name: p75, data_type: double, description: 75th percentile.}
      - {name: p90, data_type: double, description: 90th percentile.}
      - {name: method, data_type: varchar, description: "observed, published, refined, no_change, or empirical where those rules are in use."}
      - name: indicator
        data_type: varchar
        description: "leverage, roa, interest_cover, sales_growth_since_origin (a log change), or an account scaled by the origin's assets."
      - name: share_below_1
        data_type: double
        description: >
          For interest cover, the share of firms below 1. Under the empirical rules it counts central
          statements, and so is too low: rpt_stress_backtest judges the headline share.
