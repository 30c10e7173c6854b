version: 2

unit_tests:
  - name: a_bins_default_rate_is_from_before_subsampling
    model: dim_scorecard_bin
    given:
      - input: ref('int_scorecard_record')
        format: sql
        rows: |
          select [
              {'bin': 1, 'firm_years': 8, 'defaults': 2, 'sample_defaults': 1, 'sample_sound': 1},
              {'bin': 2, 'firm_years': 0, 'defaults': 0, 'sample_defaults': 0, 'sample_sound': 0}
          ] as bins
    expect:
      rows: [{bin: 1, default_rate: 0.25}, {bin: 2, default_rate: null}]

  - name: the_information_value_is_the_first_draws_and_its_range_is_over_all
    model: rpt_information_value
    given:
      - input: ref('int_scorecard_record')
        format: sql
        rows: |
          select list(rankings) as rankings
          from (
              values
              ('refined', 'roa', 1, 1, 6, 0.75),
              ('refined', 'roa', 0, 2, 5, 0.5),
              ('refined', 'roa', 2, 4, 3, 0.25),
              ('published', 'roa', 0, 7, 9, 1)
          ) as rankings (method, feature, draw, rank, bins, information_value)
    expect:
      format: csv
      rows: |
        method,information_value,rank,bins,draws,min_information_value,max_information_value,best_rank,worst_rank
        refined,0.5,2,5,3,0.25,0.75,1,4
        published,1,7,9,1,1,1,7,7
