version: 2

unit_tests:
  - name: a_difference_is_significant_if_its_interval_excludes_zero
    model: rpt_underwriting_comparison
    given:
      - input: ref('int_underwriting_study')
        format: sql
        rows: |
          select list(pairs) as comparison
          from (values ('better', 1, 2), ('worse', -2, -1), ('from_zero', 0, 1), ('to_zero', -1, 0))
              as pairs (variant, low, high)
    expect:
      rows:
        - {variant: better, is_significant: true}
        - {variant: worse, is_significant: true}
        - {variant: from_zero, is_significant: false}
        - {variant: to_zero, is_significant: false}

  - name: size_cuts_and_training_rates_come_from_windows_closed_before_the_test_year
    description: The training rows' assets are 0, 0, 1 and 1, so their median is 0.5.
    model: rpt_underwriting_default_rate
    given:
      - input: ref('int_training_row')
        format: csv
        rows: |
          year,window_closing_year,sector,log_assets,is_default_in_window
          2018,2019,commerce,0,false
          2018,2019,commerce,0,false
          2018,2019,mining,,true
          2018,2019,agriculture,,false
          2019,2020,mining,5,true
          2019,2020,mining,5,
      - {input: ref('int_underwriting_study'), format: sql, rows: select 2020 as last_test_year}
      - input: ref('int_sector_group')
        rows: [{sector: mining, sector_group: primary}, {sector: agriculture, sector_group: primary}]
      - input: ref('size_classes')
        rows: [{size_class: small, from_rank: 0}, {size_class: large, from_rank: 0.5}]
    expect:
      format: csv
      rows: |
        breakdown,segment,year,from_assets,to_assets,firm_years,defaults,default_rate,training_default_rate
        sector_group,primary,2018,,,2,1,0.5,0.5
        sector_group,primary,2019,,,1,1,1,0.5
        sector_group,commerce,2018,,,2,0,0,0
        size_class,small,2018,,0.5,2,1,0.5,0.5
        size_class,large,2018,0.5,,2,0,0,0
        size_class,large,2019,0.5,,1,1,1,0
