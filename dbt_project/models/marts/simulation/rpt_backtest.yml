version: 2

models:
  - name: rpt_backtest
    config: {meta: {tier: replication}}
    description: >
      Each method's errors in the backtest, over the same firms. One row for each method, year,
      indicator.
    data_tests:
      - grain:
          name: rpt_backtest_grain
          arguments:
            is_finite: true
            columns: [method, year, indicator]
            not_null: [horizon, firms, mean_error, mean_absolute_error, median_absolute_error]
    columns:
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: horizon, data_type: integer, description: Years since the origin.}
      - {name: firms, data_type: integer, description: Number of firms.}
      - {name: method, data_type: varchar, description: "published, refined, no_change, or empirical where those rules are in use."}
      - name: indicator
        data_type: varchar
        description: "leverage, roa, interest_cover, sales_growth_since_origin (a log change), or an account scaled by the origin's assets."
      - {name: mean_error, data_type: double, description: "Mean of predicted less observed: the bias."}
      - {name: mean_absolute_error, data_type: double, description: Mean absolute error.}
      - {name: median_absolute_error, data_type: double, description: Median absolute error.}
