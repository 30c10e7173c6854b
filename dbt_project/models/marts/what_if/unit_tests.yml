version: 2

unit_tests:
  - name: the_breaking_rate_rise_is_headroom_over_the_debt_that_reprices
    description: The sound firm's is (30 - 10) / (160 * 0.5).
    model: fct_breaking_point
    given:
      - input: ref('int_response')
        rows: [{response: variable_rate_share, estimate: 0.375}, {response: later_rate_share, estimate: 0.125}]
      - input: ref('int_base_firm')
        format: csv
        rows: |
          firm_id,operating_profit,financial_costs,financial_debt
          sound,30,10,160
          below,5,10,160
          only_fees,20,10,0
          free_debt,8,0,32
          unknown_costs,8,,32
          nothing_to_cover,8,0,0
      - input: ref('int_breaking_fall')
        format: csv
        rows: |
          firm_id
          sound
          below
          only_fees
          free_debt
          unknown_costs
          nothing_to_cover
    expect:
      format: csv
      rows: |
        firm_id,interest_cover,rate_rise
        sound,3,0.25
        below,0.5,0
        only_fees,2,
        free_debt,,0.5

  - name: the_mildest_shock_is_the_least_severe_that_reaches_the_level
    model: rpt_reverse_stress
    given:
      - input: ref('int_reverse_stress')
        rows:
          - {direction: 0, severity: 1, is_reached: false}
          - {direction: 30, severity: 3, is_reached: true}
          - {direction: 90, severity: 2, is_reached: true}
          - {direction: 60, severity: 2, is_reached: true}
    expect:
      rows:
        - {direction: 0, is_mildest: false}
        - {direction: 30, is_mildest: false}
        - {direction: 60, is_mildest: true}
        - {direction: 90, is_mildest: false}

  - name: a_shocks_shares_are_scaled_to_all_the_draws
    description: >
      The four measures are scaled by 2, by 0.5, by 2 up to a limit of 1, and not at all, as the
      last is zero without a shock.
    model: rpt_sensitivity
    given:
      - {input: ref('stg_settings'), rows: [{gdp_shocks_pct: "[0, -4]", rate_shocks_pct: "[0]"}]}
      - input: ref('int_sensitivity')
        format: csv
        rows: |
          scenario,year,gdp_shock_pct,rate_shock_pct,mean_pd,debt_weighted_pd,debt_share_at_risk,debt_share_cover_below_1
          baseline,2024,0,0,0.125,0.5,0.25,0
          baseline,2024,-4,0,0.25,0.75,0.75,0.25
          baseline,2024,-4,2,1,1,1,1
          baseline,2024,-8,0,1,1,1,1
      - input: ref('rpt_stress_summary')
        format: csv
        rows: |
          scenario,year,breakdown,mean_pd,debt_weighted_pd,debt_share_at_risk,debt_share_cover_below_1
          baseline,2024,all,0.25,0.25,0.5,0.125
          baseline,2024,sector,1,1,1,1
          adverse,2024,all,1,1,1,1
    expect:
      format: csv
      rows: |
        gdp_shock_pct,mean_pd,debt_weighted_pd,debt_share_at_risk,debt_share_cover_below_1
        0,0.25,0.25,0.5,0.125
        -4,0.5,0.375,1,0.25
