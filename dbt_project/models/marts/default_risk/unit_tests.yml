version: 2

unit_tests:
  - name: a_model_without_a_summary_keeps_its_row
    model: dim_fitted_model
    given:
      - {input: ref('int_stored_model'), rows: [{model: logit}, {model: reference_scorecard}]}
      - input: ref('int_model_summary')
        format: sql
        rows: select 'logit' as model, 'none' as hyperparameters, 80 as training_rows, 5 as training_defaults
    expect:
      rows:
        - {model: logit, training_rows: 80, training_defaults: 5}
        - {model: reference_scorecard, training_rows: null, training_defaults: null}

  - name: a_firms_debt_and_chance_at_risk_are_given_that_it_is_there
    model: fct_pd
    given:
      - input: ref('int_stressed_pd')
        format: csv
        rows: |
          scenario,model,firm_id,year,pd,expected_firms,expected_debt,expected_firms_at_risk
          adverse,logit,a,2024,0.25,0.5,40,0.125
          adverse,reference_scorecard,a,2025,1,0.25,10,0.25
      - input: ref('int_projected_statement')
        format: csv
        rows: |
          scenario,firm_id,year,financial_debt
          adverse,a,2024,90
          adverse,a,2025,95
          baseline,a,2024,70
      - &scale
        input: ref('rating_scale')
        rows:
          - {grade: good, from_pd: 0, to_pd: 0.25}
          - {grade: fair, from_pd: 0.25, to_pd: 0.5}
          - {grade: poor, from_pd: 0.5, to_pd: null}
    expect:
      format: csv
      rows: |
        year,grade,exposed_debt,chance_of_presence,chance_at_risk,financial_debt,pd_basis
        2024,fair,80,0.5,0.25,90,fitted
        2025,poor,40,0.25,1,95,"borrowed ranking, assumed level"

  - name: default_risk_weighs_firms_by_their_chance_of_being_there
    description: Over all firms, 0.625 defaults among 2 firms, and 14 of a debt of 64.
    model: rpt_default_risk
    given:
      - input: ref('int_stressed_pd')
        format: csv
        rows: |
          model,firm_id,can_default,has_failed,pd,cumulative_pd,expected_firms,expected_debt,expected_defaults,expected_defaulted_debt,expected_firms_at_risk,expected_debt_at_risk
          logit,a,true,false,0.125,0.25,1,48,0.125,6,0,0
          logit,b,true,false,0.25,0.5,0.5,8,0.125,2,0.25,4
          logit,c,true,false,0.75,0.75,0.5,8,0.375,6,0.5,8
          logit,failed,true,true,1,1,1,9,1,9,1,9
          logit,no_loan,false,false,1,1,1,9,1,9,1,9
      - input: ref('int_base_firm')
        format: csv
        rows: |
          firm_id,sector,size_class
          a,mining,small
          b,commerce,small
          c,commerce,small
          failed,mining,large
          no_loan,mining,large
      - {input: ref('int_model_spread'), rows: []}
      - &champion {input: ref('int_champion'), rows: [{model: logit}]}
    expect:
      format: csv
      rows: |
        segment,is_champion,firms,debt,mean_pd,median_pd,debt_weighted_pd,mean_cumulative_pd,firms_at_risk,debt_at_risk,firm_share_at_risk,debt_share_at_risk,pd_weighted_debt
        all,true,2,64,0.3125,0.25,0.21875,0.5,1,12,0.375,0.1875,14
        small,true,2,64,0.3125,0.25,0.21875,0.5,1,12,0.375,0.1875,14
        mining,true,1,48,0.125,0.125,0.125,0.25,0,0,0,0,6
        commerce,true,1,16,0.5,0.5,0.5,0.625,1,12,0.75,0.75,8

  - name: a_moves_share_is_of_the_firms_that_started_in_its_grade
    model: rpt_grade_migration
    given:
      - input: ref('fct_pd')
        format: csv
        rows: |
          model,year,can_default,base_pd,grade,financial_debt
          logit,2024,true,0.125,good,1
          logit,2024,true,0.125,poor,2
          logit,2024,true,0.125,poor,4
          logit,2024,true,0,poor,8
          logit,2024,true,0.25,poor,16
          logit,2025,true,0.125,fair,32
          logit,2024,false,0.125,good,64
          cox,2024,true,0.125,good,128
      - *scale
      - *champion
    expect:
      format: csv
      rows: |
        year,from_grade,to_grade,firms,debt,share
        2024,good,good,1,1,0.25
        2024,good,poor,3,14,0.75
        2024,fair,poor,1,16,1
        2025,good,fair,1,32,1

  - name: a_model_that_was_not_fitted_says_why
    model: rpt_model_status
    given:
      - {input: ref('int_model_catalogue'), rows: [{model: logit}, {model: cox}, {model: altman_z}]}
      - input: ref('int_fitted_model')
        rows: [{model: logit, parameters: fitted}, {model: cox, reason: too few defaults}]
      - {input: ref('int_reference_model'), rows: [{model: reference_scorecard, parameters: borrowed}]}
      - {input: ref('int_model_fitness'), rows: [{model: logit, is_fit_for_stress: true}]}
      - *champion
    expect:
      format: csv
      rows: |
        model,is_fitted,is_champion,is_fit_for_stress,reason
        logit,true,true,true,
        cox,false,false,,too few defaults
        altman_z,false,false,,not among the models asked for
        reference_scorecard,true,false,,

  - name: a_flagged_firm_without_assets_takes_the_years_worst_leverage
    model: rpt_risk_profile
    given:
      - input: ref('fct_pd')
        format: csv
        rows: |
          scenario,year,model,firm_id,sector,size_class,can_default,has_failed,is_at_risk
          adverse,2024,logit,a,mining,small,true,false,true
          adverse,2024,logit,no_assets,commerce,small,true,false,true
          adverse,2024,logit,c,mining,small,true,false,false
          adverse,2024,logit,failed,mining,small,true,true,true
          adverse,2024,cox,a,mining,small,true,false,false
      - input: ref('int_stress_feature')
        format: csv
        rows: |
          scenario,year,firm_id,has_no_assets,leverage
          adverse,2024,a,false,0
          adverse,2024,no_assets,true,
          adverse,2024,c,false,10
          adverse,2024,failed,false,99
          adverse,2025,a,false,99
      - *champion
    expect:
      format: csv
      rows: |
        is_at_risk,indicator,segment,firms,p10,p25,p50,p75,p90
        true,leverage,all,2,1,2.5,5,7.5,9
        true,leverage,small,2,1,2.5,5,7.5,9
        true,leverage,mining,1,0,0,0,0,0
        true,leverage,commerce,1,10,10,10,10,10
        false,leverage,all,1,10,10,10,10,10
        false,leverage,small,1,10,10,10,10,10
        false,leverage,mining,1,10,10,10,10,10
