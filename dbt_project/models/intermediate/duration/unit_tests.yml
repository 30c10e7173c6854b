version: 2

# Quarter 8080 is the end of 2019.
unit_tests:
  - name: a_rating_of_c_is_a_default_and_a_gap_is_unobserved
    model: int_standing
    given:
      - input: ref('stg_credit_registry')
        rows:
          - {firm_id: a, report_date: 2019-12-30, rating: A}
          - {firm_id: a, report_date: 2020-03-30, rating: B}
          - {firm_id: a, report_date: 2020-04-01, rating: B}
          - {firm_id: a, report_date: 2020-04-30, rating: C}
          - {firm_id: a, report_date: 2020-05-31, rating: null}
          - {firm_id: a, report_date: 2020-06-30, rating: A}
          - {firm_id: a, report_date: 2020-09-30, rating: null}
          - {firm_id: a, report_date: 2020-12-30, rating: E}
          - {firm_id: a, report_date: 2021-03-30, rating: E}
      - {input: ref('int_default_label'), rows: [{firm_id: a, year: 2020, is_default: true}]}
      - {input: ref('int_label_source'), rows: [{is_default_final: false}]}
      - {input: ref('stg_financials'), rows: []}
      - {input: ref('int_timeline'), rows: [{base_year: 2020}]}
      - {input: ref('int_fitted_model'), rows: [{model: cox, parameters: fitted}]}
    expect:
      rows:
        - {quarter: 8080, watched_from: null, is_default: false}
        - {quarter: 8081, watched_from: 8080, is_default: false}
        - {quarter: 8082, watched_from: 8081, is_default: true}
        - {quarter: 8084, watched_from: null, is_default: true}

  - name: events_watch_a_firm_only_after_a_statement
    model: int_standing
    given:
      - {input: ref('stg_credit_registry'), rows: []}
      - input: ref('int_default_label')
        rows:
          - {firm_id: a, year: 2019, is_default: false}
          - {firm_id: a, year: 2020, is_default: true}
          - {firm_id: b, year: 2021, is_default: true}
      - {input: ref('int_label_source'), rows: [{is_default_final: true}]}
      - {input: ref('stg_financials'), rows: [{firm_id: a, year: 2018}]}
      - {input: ref('int_timeline'), rows: [{base_year: 2020}]}
      - {input: ref('int_fitted_model'), rows: [{model: cox, parameters: fitted}]}
    expect:
      rows:
        - {quarter: 8080, watched_from: 8076, is_default: false}
        - {quarter: 8084, watched_from: null, is_default: true}

  - name: spells_enter_late_skip_gaps_and_end_at_the_first_default
    model: int_spell
    given:
      - input: ref('int_feature')
        rows:
          - {firm_id: fails, year: 2020, leverage: 0.1}
          - {firm_id: fails, year: 2021, leverage: 0.9}
          - {firm_id: late, year: 2019, leverage: 0.2}
          - {firm_id: starts_in_default, year: 2020, leverage: 0.3}
      - input: ref('int_standing')
        rows:
          - {firm_id: fails, watched_from: 8078, quarter: 8079, is_default: true}
          - {firm_id: fails, watched_from: 8082, quarter: 8083, is_default: false}
          - {firm_id: fails, watched_from: 8083, quarter: 8084, is_default: false}
          - {firm_id: fails, watched_from: 8084, quarter: 8085, is_default: true}
          - {firm_id: fails, watched_from: 8085, quarter: 8086, is_default: false}
          - {firm_id: late, watched_from: 8080, quarter: 8081, is_default: false}
          - {firm_id: late, watched_from: null, quarter: 8083, is_default: false}
          - {firm_id: late, watched_from: 8083, quarter: 8084, is_default: false}
          - {firm_id: starts_in_default, watched_from: 8079, quarter: 8080, is_default: true}
          - {firm_id: starts_in_default, watched_from: 8080, quarter: 8081, is_default: false}
    expect:
      rows:
        - {firm_id: fails, start_quarter: 2, stop_quarter: 4, is_default: false, leverage: 0.1}
        - {firm_id: fails, start_quarter: 4, stop_quarter: 5, is_default: true, leverage: 0.9}
        - {firm_id: late, start_quarter: 4, stop_quarter: 5, is_default: false, leverage: 0.2}
        - {firm_id: late, start_quarter: 7, stop_quarter: 8, is_default: false, leverage: 0.2}
