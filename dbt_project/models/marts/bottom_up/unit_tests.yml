version: 2

unit_tests:
  - name: the_cross_effect_is_what_the_variables_leave_over
    description: The champion's PD is 0.5 on all draws and 0.25 on the variants' few, so its variants are doubled.
    model: rpt_attribution
    given:
      - input: ref('int_champion_variant')
        format: csv
        rows: |
          scenario,year,variant,mean_pd
          adverse,2024,benchmark,0.0625
          adverse,2024,gdp_growth_pct,0.125
          adverse,2024,policy_rate_pct,0.09375
          adverse,2024,inflation_pct,0.0625
          adverse,2024,scenario,0.25
      - input: ref('rpt_default_risk')
        format: csv
        rows: |
          scenario,year,model,is_champion,breakdown,mean_pd
          adverse,2024,logit,true,all,0.5
          adverse,2024,logit,true,sector,0.75
          adverse,2024,cox,false,all,0.75
      - input: ref('int_bottom_up_pd')
        format: csv
        rows: |
          scenario,year,variant,median_pd
          adverse,2024,benchmark,0.25
          adverse,2024,gdp_growth_pct,0.5
          adverse,2024,scenario,0.375
    expect:
      format: csv
      rows: |
        model,measure,driver,contribution,benchmark_pd,scenario_pd
        logit,mean_pd,gdp_growth_pct,0.125,0.125,0.5
        logit,mean_pd,policy_rate_pct,0.0625,0.125,0.5
        logit,mean_pd,cross_effect,0.1875,0.125,0.5
        bottom_up,median_pd,gdp_growth_pct,0.25,0.25,0.375
        bottom_up,median_pd,cross_effect,-0.125,0.25,0.375

  - name: the_bottom_up_pd_is_that_of_the_whole_scenario
    model: rpt_bottom_up_pd
    given:
      - input: ref('int_bottom_up_pd')
        rows: [{variant: benchmark, median_pd: 0.25}, {variant: scenario, median_pd: 0.5}]
    expect:
      rows: [{median_pd: 0.5}]

  - name: a_firm_on_a_cut_falls_on_the_safe_side
    description: >
      Risk is minus ROA. Each firm has two draws, so counts and debt are halved. Five deviations
      from the mean are kept, and six are not.
    model: rpt_weak_tail
    given:
      - input: ref('int_tail_indicator')
        format: csv
        rows: |
          scenario,year,indicator,sector,draws,amount,financial_debt
          adverse,2024,roa,mining,2,-5,8
          adverse,2024,roa,mining,2,-3,8
          adverse,2024,roa,mining,2,-2,4
          adverse,2024,roa,mining,2,-1.5,4
          adverse,2024,roa,mining,2,-1,2
          adverse,2024,roa,mining,2,-0.5,2
          adverse,2024,roa,mining,2,0,1
          adverse,2024,roa,mining,2,1,3
          adverse,2024,roa,mining,2,6,99
      - input: ref('int_tail_screen')
        rows:
          - {scenario: adverse, year: 2024, indicator: roa, screen_id: 1, risk_direction: -1, mean: 0, deviation: 1}
      - input: ref('int_tail_cut')
        rows:
          - {screen_id: 1, sector: mining, peers_id: 1, cut: "[1, 5, 5]"}
          - {screen_id: 1, sector: null, peers_id: 2, cut: "[0, 1, 2]"}
      - {input: ref('int_scenario_path'), rows: [{scenario: adverse}]}
    expect:
      format: csv
      rows: |
        breakdown,segment,tail,firms,median,debt,debt_share
        all,all,extreme,1,-4,8,0.5
        all,all,moderate,1,-1.75,4,0.25
        all,all,low,1,-0.75,2,0.125
        all,all,strong,1,0.5,2,0.125
        sector,mining,low,2,-2.5,12,0.75
        sector,mining,strong,2,-0.25,4,0.25
