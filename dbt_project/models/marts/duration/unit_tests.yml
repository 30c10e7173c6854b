version: 2

unit_tests:
  - name: a_firms_spells_count_as_one_duration
    description: The durations are 6, 10, 3 and 5 quarters, of which the first and third end in default.
    model: rpt_cox_fit
    given:
      - input: ref('int_spell')
        format: csv
        rows: |
          firm_id,default_definition,start_quarter,stop_quarter,is_default
          fails,rating,0,4,false
          fails,rating,4,6,true
          late,rating,2,10,false
          fails_early,rating,0,3,true
          sound,rating,0,5,false
      - input: ref('int_cox_fit')
        format: sql
        rows: select 'fixed' as specification, null as coefficients, null as tests, null as curves
      - {input: ref('stg_settings'), rows: [{cox_ties: efron}]}
    expect:
      rows:
        - {ties: efron, firms: 4, late_entries: 1, defaults: 2, mean_quarters: 6, mean_quarters_to_default: 4.5}
