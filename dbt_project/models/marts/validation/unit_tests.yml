version: 2

unit_tests:
  - name: equal_pds_share_a_decile
    description: Of the 20 held-out rows, 5%, 10%, 55%, 60% and 100% are at or below each PD.
    model: rpt_calibration
    given:
      - input: ref('int_prediction')
        format: sql
        rows: |
          select 'logit' as model, validation, pd::double as pd, is_default
          from (
              values
              ('holdout', 0.0625, false, 1), ('holdout', 0.1875, false, 1),
              ('holdout', 0.25, false, 9), ('holdout', 0.5, true, 1),
              ('holdout', 0.75, false, 3), ('holdout', 0.75, true, 5),
              ('walk_forward', 0.125, true, 1)
          ) as kinds (validation, pd, is_default, copies), range(copies)
    expect:
      format: csv
      rows: |
        validation,decile,firm_years,defaults,min_pd,max_pd,mean_pd,default_rate
        holdout,1,2,0,0.0625,0.1875,0.125,0
        holdout,6,10,1,0.25,0.5,0.275,0.1
        holdout,10,8,5,0.75,0.75,0.75,0.625
        walk_forward,10,1,1,0.125,0.125,0.125,1

  - name: confusion_matrices_at_one_half_and_at_the_tuned_threshold
    description: The tuned F2 is 5 * 0.375 * 0.75 / (4 * 0.375 + 0.75).
    model: rpt_classification
    given:
      - input: ref('int_prediction')
        format: sql
        rows: |
          select model, validation, score, is_at_risk, is_default
          from (
              values
              ('logit', 'holdout', 0.5, true, true, 1),
              ('logit', 'holdout', 0.375, true, true, 2),
              ('logit', 'holdout', 0.125, false, true, 1),
              ('logit', 'holdout', 0.75, true, false, 3),
              ('logit', 'holdout', 0.375, true, false, 2),
              ('logit', 'holdout', 0.125, false, false, 7),
              ('altman_z', 'walk_forward', 3, false, true, 1)
          ) as kinds (model, validation, score, is_at_risk, is_default, copies), range(copies)
      - input: ref('int_stored_model')
        rows: [{model: logit, score_threshold: 0.25}, {model: altman_z, score_threshold: 4}]
      - input: ref('int_model_summary')
        format: sql
        rows: from (values ('logit', true), ('altman_z', false)) as models (model, is_score_a_probability)
    expect:
      format: csv
      rows: |
        model,threshold_rule,threshold,true_positives,false_positives,false_negatives,true_negatives,accuracy,precision,recall,f2
        logit,tuned,0.25,3,5,1,7,0.625,0.375,0.75,0.625
        logit,one_half,0.5,1,3,3,9,0.625,0.25,0.25,0.25
        altman_z,tuned,,0,0,1,0,0,,0,0

  - name: a_grades_default_rate_is_over_all_its_firm_years
    model: rpt_grade_test
    given:
      - {input: ref('int_grade_test'), rows: [{firm_years: 8, defaults: 3}]}
    expect:
      rows: [{default_rate: 0.375}]

  - name: the_yearly_auc_is_a_mean_over_the_years_that_have_one
    model: rpt_model_comparison
    given:
      - input: ref('rpt_metric')
        format: csv
        rows: |
          model,validation,population,breakdown,firm_years,defaults,auc
          logit,holdout,all,all,16,2,0.875
          logit,holdout,all,year,4,1,0.5
          logit,holdout,all,year,8,1,0.75
          logit,holdout,all,year,4,0,
          logit,holdout,all,sector,16,2,0.875
          logit,holdout,not_in_default,all,4,1,0.25
          logit,holdout,not_in_default,year,4,1,0.25
          cox,holdout,all,all,4,0,
          cox,holdout,all,year,4,0,
      - {input: ref('int_champion'), rows: [{model: logit}]}
    expect:
      format: csv
      rows: |
        model,population,auc,years,mean_yearly_auc,default_rate,is_champion
        logit,all,0.875,2,0.625,0.125,true
        logit,not_in_default,0.25,1,0.25,0.25,true
        cox,all,,0,,0,false

  - name: the_roc_curve_takes_equal_pds_in_one_step
    description: A point is 50 times the sum of the two rates, rounded up.
    model: rpt_roc_curve
    given:
      - input: ref('int_prediction')
        format: csv
        rows: |
          model,validation,pd,is_default
          logit,holdout,0.5,true
          logit,holdout,0.25,true
          logit,holdout,0.25,false
          logit,holdout,0.125,false
          logit,holdout,0.125,false
          logit,holdout,0.125,false
          logit,walk_forward,0.75,false
    expect:
      format: csv
      rows: |
        validation,point,threshold,false_positive_rate,true_positive_rate
        holdout,0,,0,0
        holdout,25,0.5,0,0.5
        holdout,63,0.25,0.25,1
        holdout,100,0.125,1,1
