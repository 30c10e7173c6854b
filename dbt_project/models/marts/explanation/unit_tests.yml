version: 2

unit_tests:
  - name: effects_are_per_unit_and_ranked_within_a_model
    model: rpt_feature_effect
    given:
      - input: ref('int_feature_effect')
        format: csv
        rows: |
          model,feature,importance,step,pd_change
          logit,roa,2,0.5,-0.125
          logit,leverage,2,0.25,0.125
          logit,log_assets,1,4,0.25
          cox,roa,0.5,2,-0.25
    expect:
      format: csv
      rows: |
        model,feature,marginal_effect,importance_rank
        logit,roa,-0.25,1
        logit,leverage,0.5,1
        logit,log_assets,0.0625,3
        cox,roa,-0.125,1
