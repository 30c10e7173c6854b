version: 2

unit_tests:
  - name: thirty_days_is_a_default_and_twenty_nine_is_not
    model: int_default_label
    overrides: {vars: {default_days_past_due: 30}}
    given:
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

  - name: events_observe_the_year_after_each_statement
    model: int_default_label
    given:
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
