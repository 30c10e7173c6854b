version: 2

unit_tests:
  - name: the_window_runs_from_the_first_of_july_to_the_end_of_june
    model: int_window_label
    given:
      - {input: ref('stg_settings'), rows: [{reporting_lag_months: 6}]}
      - input: ref('int_arrears')
        rows: []
      - input: ref('stg_events')
        rows:
          - {firm_id: too_early, event_date: 2018-06-30, event_type: default}
          - {firm_id: first_day, event_date: 2018-07-01, event_type: default}
          - {firm_id: last_day, event_date: 2019-06-30, event_type: default}
          - {firm_id: too_late, event_date: 2019-07-01, event_type: default}
          - {firm_id: left_before, event_date: 2018-03-01, event_type: exit}
          - {firm_id: left_within, event_date: 2018-07-01, event_type: exit}
          - {firm_id: june_accounts, event_date: 2018-01-01, event_type: default}
      - input: ref('stg_financials')
        rows:
          - {firm_id: too_early, year: 2017}
          - {firm_id: first_day, year: 2017}
          - {firm_id: last_day, year: 2017}
          - {firm_id: too_late, year: 2017}
          - {firm_id: too_late, year: 2018}  # Defaults in a window that is only half covered.
          - {firm_id: left_before, year: 2017}
          - {firm_id: left_within, year: 2017}
          - {firm_id: june_accounts, year: 2017, statement_date: 2017-06-30}
          - {firm_id: before_the_events, year: 2014}
      - input: ref('int_label_source')
        rows:
          - {is_default_final: true, events_from_year: 2016, events_to_year: 2019}
    expect:
      rows:
        - {firm_id: first_day, year: 2018, window_closing_year: 2019, is_default_in_window: true}
        - {firm_id: last_day, year: 2018, window_closing_year: 2019, is_default_in_window: true}
        - {firm_id: too_late, year: 2018, window_closing_year: 2019, is_default_in_window: false}
        - {firm_id: left_within, year: 2018, window_closing_year: 2019, is_default_in_window: false}
        - {firm_id: june_accounts, year: 2018, window_closing_year: 2018, is_default_in_window: true}

  - name: the_lag_moves_the_window_over_the_registrys_reports
    model: int_window_label
    given:
      - {input: ref('stg_settings'), rows: [{reporting_lag_months: 3}]}
      - input: ref('int_arrears')
        format: csv
        rows: |
          firm_id,year,first_report,last_report,first_late_report,last_late_report
          late_outside,2018,2018-03-31,2018-06-30,2018-03-31,2018-03-31
          late_outside,2019,2019-06-30,2019-06-30,2019-06-30,2019-06-30
          late_at_start,2018,2018-03-31,2018-12-31,2018-03-31,2018-06-30
          late_at_end,2019,2019-03-31,2019-06-30,2019-03-31,2019-06-30
          unreported,2018,2018-03-31,2018-03-31,,
      - input: ref('stg_events')
        rows:
          - {firm_id: bankrupt, event_date: 2018-04-01, event_type: default}
      - input: ref('stg_financials')
        rows:
          - {firm_id: late_outside, year: 2016}  # Opens before the registry does.
          - {firm_id: late_outside, year: 2017}
          - {firm_id: late_outside, year: 2018}  # Closes after it does.
          - {firm_id: late_at_start, year: 2017}
          - {firm_id: late_at_end, year: 2017}
          - {firm_id: unreported, year: 2017}
          - {firm_id: bankrupt, year: 2017}
      - input: ref('int_label_source')
        rows:
          - {is_default_final: false, events_from_year: 0, events_to_year: 2018}
    expect:
      rows:
        - {firm_id: late_outside, year: 2018, is_default_in_window: false}
        - {firm_id: late_at_start, year: 2018, is_default_in_window: true}
        - {firm_id: late_at_end, year: 2018, is_default_in_window: true}
        - {firm_id: bankrupt, year: 2018, is_default_in_window: true}
