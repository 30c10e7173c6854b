version: 2

unit_tests:
  - name: a_year_keeps_its_worst_report_and_the_dates_of_the_late_ones
    model: int_arrears
    given:
      - {input: ref('stg_settings'), rows: [{default_days_past_due: 30}]}
      - input: ref('stg_credit_registry')
        format: csv
        rows: |
          firm_id,report_date,days_past_due,rating
          a,2020-04-01,29,B
          a,2020-04-30,30,C
          a,2020-05-31,60,
          a,2020-06-30,0,A
          a,2020-07-01,5,
          a,2021-04-01,0,A
          b,2020-04-01,0,A
          c,2020-01-31,0,
          c,2020-02-29,60,
          c,2020-05-31,45,
          c,2020-12-31,0,
    expect:
      format: csv
      rows: |
        firm_id,year,max_days_past_due,first_report,last_report,first_late_report,last_late_report
        a,2020,60,2020-04-01,2020-07-01,2020-04-30,2020-05-31
        a,2021,0,2021-04-01,2021-04-01,,
        b,2020,0,2020-04-01,2020-04-01,,
        c,2020,60,2020-01-31,2020-12-31,2020-02-29,2020-05-31

  - name: an_exit_is_not_a_first_default
    model: int_first_default
    given:
      - input: ref('stg_events')
        rows:
          - {firm_id: fails, event_date: 2017-07-01, event_type: exit}
          - {firm_id: fails, event_date: 2021-07-01, event_type: default}
          - {firm_id: fails, event_date: 2019-07-01, event_type: default}
          - {firm_id: leaves, event_date: 2019-07-01, event_type: exit}
    expect:
      rows: [{firm_id: fails, year: 2019}]

  - name: thirty_days_is_a_default_and_twenty_nine_is_not
    model: int_default_label
    given:
      - {input: ref('stg_settings'), rows: [{default_days_past_due: 30}]}
      - input: ref('int_arrears')
        rows:
          - {firm_id: late, year: 2020, max_days_past_due: 29}
          - {firm_id: defaulted, year: 2020, max_days_past_due: 30}
          - {firm_id: defaulted, year: 2022, max_days_past_due: 0}
          - {firm_id: bankrupt, year: 2020, max_days_past_due: 0}
      - input: ref('stg_events')
        rows:
          - {firm_id: bankrupt, event_date: 2020-05-01, event_type: default}
          - {firm_id: outsider, event_date: 2020-05-01, event_type: default}
      - input: ref('int_first_default')
        rows: [{firm_id: bankrupt, year: 2020}, {firm_id: outsider, year: 2020}]
      - input: ref('stg_financials')
        rows:
          - {firm_id: not_a_borrower, year: 2019}
      - input: ref('int_label_source')
        rows:
          - {is_default_final: false, events_from_year: 0, events_to_year: 2020}
    expect:
      rows:
        - {firm_id: late, year: 2020, is_default: false, is_representative: true}
        - {firm_id: defaulted, year: 2020, is_default: true, is_representative: true}
        - {firm_id: defaulted, year: 2022, is_default: false, is_representative: true}
        - {firm_id: bankrupt, year: 2020, is_default: true, is_representative: true}
        - {firm_id: outsider, year: 2020, is_default: true, is_representative: false}

  - name: exits_alone_give_no_labels
    model: int_label_source
    given:
      - {input: ref('int_timeline'), rows: [{base_year: 2023}]}
      - {input: ref('stg_settings'), rows: [{events_to_year: null}]}
      - input: ref('int_arrears')
        rows: []
      - input: ref('stg_events')
        rows:
          - {firm_id: leaves, event_date: 2019-07-01, event_type: exit}
    expect:
      rows:
        - {is_default_final: false}

  - name: net_cash_takes_current_liabilities_where_payables_are_lacking
    model: int_firm_year
    given:
      - input: ref('stg_financials')
        rows:
          - {firm_id: a, year: 2020, cash: 250, current_liabilities: 230, short_term_debt: 30}
      - {input: ref('int_sector_mapping'), rows: []}
      - {input: ref('size_classes'), rows: []}
    expect:
      rows:
        - {net_cash: 50}

  - name: missing_accounts_are_derived_and_size_is_ranked_within_the_year
    description: In 2019 net cash is 30 + 4 + 16 - (1 + 8 + 2), and operating profit 200 + 6 - 1 - 180.
    model: int_firm_year
    given:
      - input: ref('stg_financials')
        rows:
          - {
              firm_id: a, year: 2019, reported_sector: B, total_assets: 100, equity: 40, sales: 200,
              other_operating_income: 6, other_operating_gains: -1, operating_costs: 180,
              short_term_debt: 10, long_term_debt: 35, cash: 30, short_term_investments: 4, receivables: 16,
              accrued_payroll: 1, payables: 8, other_current_liabilities: 2,
            }
          - {firm_id: a, year: 2020, total_assets: 120, total_liabilities: 130, sales: 90, operating_profit: -5}
          - {firm_id: b, year: 2020, total_assets: 500, equity: 300, long_term_debt: 70}
      - {input: ref('int_sector_mapping'), rows: [{reported_sector: B, sector: mining}]}
      - input: ref('size_classes')
        rows: [{size_class: small, from_rank: 0, to_rank: 0.5}, {size_class: large, from_rank: 0.5, to_rank: 1}]
    expect:
      format: csv
      rows: |
        firm_id,year,sector,size_class,total_liabilities,equity,operating_costs,operating_profit,financial_debt,net_cash
        a,2019,mining,large,60,40,180,25,45,39
        a,2020,mining,small,130,-10,95,-5,0,0
        b,2020,unclassified,large,200,300,,,70,0

  - name: events_observe_the_year_after_each_statement
    model: int_default_label
    given:
      - {input: ref('stg_settings'), rows: [{default_days_past_due: 30}]}
      - {input: ref('int_first_default'), rows: [{firm_id: fails, year: 2019}]}
      - input: ref('int_arrears')
        rows: []
      - input: ref('stg_events')
        rows:
          - {firm_id: fails, event_date: 2019-07-01, event_type: default}
          - {firm_id: leaves, event_date: 2019-07-01, event_type: exit}
      - input: ref('stg_financials')
        rows:
          - {firm_id: fails, year: 2018}
          - {firm_id: fails, year: 2019}
          - {firm_id: leaves, year: 2018}
          - {firm_id: leaves, year: 2019}
          - {firm_id: skips, year: 2017}
          - {firm_id: skips, year: 2019}
          - {firm_id: skips, year: 2020}
      - input: ref('int_label_source')
        rows:
          - {is_default_final: true, events_from_year: 0, events_to_year: 2020}
    expect:
      rows:
        - {firm_id: fails, year: 2019, is_default: true}
        - {firm_id: leaves, year: 2019, is_default: false}
        - {firm_id: skips, year: 2018, is_default: false}
        - {firm_id: skips, year: 2020, is_default: false}

  - name: codes_and_names_map_to_the_fourteen_sectors
    model: int_sector_mapping
    given:
      - input: ref('stg_financials')
        rows:
          - {reported_sector: H4930 - Transporte por tuberías}
          - {reported_sector: "5611"}
          - {reported_sector: "510"}
          - {reported_sector: i}
          - {reported_sector: CONSTRUCCIÓN}
          - {reported_sector: Space  tourism}
          - {reported_sector: space tourism}
          - {reported_sector: D4930}
          - {reported_sector: 4911 → construccion}
          - {reported_sector: 7 → Ours}
      - {input: ref('stg_sector_code'), rows: []}
      - input: ref('sector_codes')
        rows:
          - {section: B, first_division: 5, last_division: 9, sector: mining}
          - {section: H, first_division: 49, last_division: 53, sector: transportation}
          - {section: I, first_division: 55, last_division: 55, sector: hospitality}
          - {section: I, first_division: 56, last_division: 56, sector: restaurants}
      - input: ref('sector_names')
        rows:
          - {name: construccion, sector: construction}
    expect:
      rows:
        - {reported_sector: H4930 - Transporte por tuberías, sector: transportation}
        - {reported_sector: "5611", sector: restaurants}
        - {reported_sector: "510", sector: mining}
        - {reported_sector: i, sector: hospitality}
        - {reported_sector: CONSTRUCCIÓN, sector: construction}
        - {reported_sector: Space  tourism, sector: Space  tourism}
        - {reported_sector: space tourism, sector: Space  tourism}
        - {reported_sector: D4930, sector: D4930}
        - {reported_sector: 4911 → construccion, sector: construction}
        - {reported_sector: 7 → Ours, sector: Ours}
