version: 2

unit_tests:
  - name: exposure_sums_a_borrowers_loans
    model: int_exposure
    given:
      - input: ref('int_opening_loan')
        format: csv
        rows: |
          lender_id,firm_id,balance
          renews,a,90
          early,a,10
          early,a,20
          early,b,40
          early,undrawn,0
      - {input: ref('int_base_firm'), rows: [{firm_id: a}]}
    expect:
      rows:
        - {lender_id: renews, firm_id: a, exposure: 90, has_statement: true}
        - {lender_id: early, firm_id: a, exposure: 30, has_statement: true}
        - {lender_id: early, firm_id: b, exposure: 40, has_statement: false}

  - name: a_run_of_years_past_90_days_is_one_loss
    model: int_loss_assumption
    given:
      - {input: ref('stg_settings'), rows: [{loss_share: null, default_days_past_due: 30}]}
      - input: ref('int_arrears')
        format: csv
        rows: |
          firm_id,year,max_days_past_due
          a,2020,30
          a,2021,90
          a,2022,200
          b,2022,45
          c,2022,0
      - {input: ref('stg_events'), rows: []}
      - {input: ref('int_timeline'), rows: [{base_year: 2023}]}
      - {input: ref('int_label_source'), rows: [{is_default_final: false}]}
    expect:
      rows:
        - {loss_share: 0.25}
