version: 2

models:
  - name: int_attribution_path
    description: Each scenario whole, wholly neutral, and with one variable at a time set free.
    data_tests:
      - grain:
          name: int_attribution_path_grain
          arguments:
            columns: [scenario, variant, year]
            not_null: [gdp_growth_pct]

  - name: int_follow_up
    description: >
      For how long each labelled firm-year goes on being observed, and whether that ends in default
      or exit.
    data_tests:
      - grain:
          name: int_follow_up_grain
          arguments:
            columns: [firm_id, year]
            not_null: [years_followed]

  - name: int_tail_cut
    description: >
      The percentiles that divide an indicator's weak tail, for each sector and, with none, for all
      firms.
    data_tests:
      - grain:
          name: int_tail_cut_grain
          arguments:
            columns: [screen_id, sector]
            nullable: [sector]
            not_null: [peers_id, cut]

  - name: int_tail_indicator
    description: The weak tail's indicators, one to a row, observed and projected.

  - name: int_tail_screen
    description: >
      The mean and deviation by which an indicator's outliers are left out. Observed years have no
      scenario.
    data_tests:
      - grain:
          name: int_tail_screen_grain
          arguments:
            columns: [scenario, year, indicator]
            nullable: [scenario]
            not_null: [screen_id, risk_direction, mean, deviation]
