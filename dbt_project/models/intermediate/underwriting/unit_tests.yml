version: 2

unit_tests:
  - name: the_window_runs_from_the_first_of_july_to_the_end_of_june
    model: int_window_label
    overrides: {vars: {reporting_lag_months: 6, default_days_past_due: 30}}
    given:
      - input: ref('stg_credit_registry')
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
    overrides: {vars: {reporting_lag_months: 3, default_days_past_due: 30}}
    given:
      - input: ref('stg_credit_registry')
        rows:
          - {firm_id: late_outside, report_date: 2018-03-31, days_past_due: 90}
          - {firm_id: late_outside, report_date: 2018-06-30, days_past_due: 29}
          - {firm_id: late_outside, report_date: 2019-06-30, days_past_due: 90}
          - {firm_id: late_at_start, report_date: 2018-03-31, days_past_due: 30}
          - {firm_id: late_at_start, report_date: 2018-06-30, days_past_due: 30}
          - {firm_id: late_at_start, report_date: 2018-12-31, days_past_due: 0}
          - {firm_id: late_at_end, report_date: 2019-03-31, days_past_due: 30}
          - {firm_id: late_at_end, report_date: 2019-06-30, days_past_due: 30}
          - {firm_id: unreported, report_date: 2018-03-31, days_past_due: 0}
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
