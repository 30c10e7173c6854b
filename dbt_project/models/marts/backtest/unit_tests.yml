version: 2

unit_tests:
  - name: an_error_is_predicted_less_actual
    model: rpt_stress_backtest
    given:
      - input: ref('stg_replay')
        rows: [{origin_year: 2018, year: 2020, predicted: 0.5, predicted_same_firms: 1, actual: 0.75}]
    expect:
      rows: [{horizon: 2, error: -0.25}]

  - name: backtests_are_averaged_by_horizon_and_over_all_cases
    description: The scores over no change's are 2 / 8, 3 / 2 and 4 / 2. An interval includes its ends.
    model: rpt_stress_backtest_summary
    given:
      - input: ref('rpt_stress_backtest')
        format: csv
        rows: |
          method,measure,origin_year,year,horizon,error,predicted_same_firms,actual,low,high,score
          empirical,m,2018,2019,1,0.25,0.75,0.25,0.25,0.5,2
          empirical,m,2019,2020,1,-0.75,0.25,0.5,0.625,1,3
          empirical,m,2018,2020,2,2,1.25,0.5,,,4
          no_change,m,2018,2019,1,,,,,,8
          no_change,m,2019,2020,1,,,,,,2
          no_change,m,2018,2020,2,,,,,,2
    expect:
      format: csv
      rows: |
        method,horizons,cases,mean_error,mean_absolute_error,mean_absolute_error_same_firms,interval_coverage,mean_score,score_over_no_change
        empirical,1,2,-0.25,0.5,0.375,0.5,2.5,0.875
        empirical,2,1,2,2,0.75,,4,2
        empirical,all,3,0.5,1,0.5,0.5,3,1.25
        no_change,1,2,,,,,5,1
        no_change,2,1,,,,,2,1
        no_change,all,3,,,,,4,1
