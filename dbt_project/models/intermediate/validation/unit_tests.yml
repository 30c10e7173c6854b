version: 2

unit_tests:
  - name: the_champion_is_best_over_the_years_that_models_share
    model: int_champion
    given:
      - {input: ref('stg_settings'), rows: [{champion: null}]}
      - input: ref('int_unseen_prediction')
        rows:
          - {model: blunt, validation: walk_forward, year: 2018, pd: 0.001, is_default: false}
          - {model: blunt, validation: walk_forward, year: 2019, pd: 0.12, is_default: false}
          - {model: sharp, validation: walk_forward, year: 2019, pd: 0.1, is_default: false}
          - {model: sharp, validation: walk_forward, year: 2020, pd: 0.99, is_default: false}
          - {model: blunt, validation: holdout, year: 2019, pd: 0.01, is_default: false}
      - {input: ref('int_stored_model'), rows: [{model: blunt}, {model: sharp}]}
      - {input: ref('int_timeline'), rows: [{base_year: 2019}]}
      - {input: ref('int_model_fitness'), rows: []}
    expect:
      rows:
        - {model: sharp, chosen_by: walk_forward}

  - name: a_model_that_is_not_fit_for_stress_is_not_the_champion
    model: int_champion
    given:
      - {input: ref('stg_settings'), rows: [{champion: null, macro_response: constrained}]}
      - input: ref('int_unseen_prediction')
        rows:
          - {model: blunt, validation: walk_forward, year: 2019, pd: 0.12, is_default: false}
          - {model: sharp, validation: walk_forward, year: 2019, pd: 0.1, is_default: false}
      - {input: ref('int_stored_model'), rows: [{model: blunt}, {model: sharp}]}
      - {input: ref('int_timeline'), rows: [{base_year: 2019}]}
      - input: ref('int_model_fitness')
        rows: [{model: blunt, is_fit_for_stress: true}, {model: sharp, is_fit_for_stress: false}]
    expect:
      rows:
        - {model: blunt, chosen_by: walk_forward}

  - name: a_prediction_meets_its_years_outcome
    model: int_unseen_prediction
    given:
      - {input: ref('int_holdout_prediction'), rows: [{firm_id: a, year: 2019, pd: 0.125}]}
      - input: ref('int_walk_forward')
        rows: [{firm_id: a, year: 2020, pd: 0.25}, {firm_id: a, year: 2019, reason: too few defaults}]
      - input: ref('int_training_row')
        rows: [{firm_id: a, year: 2019, is_default: false}, {firm_id: a, year: 2020, is_default: true}]
    expect:
      rows:
        - {validation: holdout, year: 2019, is_default: false}
        - {validation: walk_forward, year: 2020, is_default: true}

  - name: the_holdout_and_the_last_years_are_graded_and_reported
    model: int_prediction
    given:
      - {input: ref('stg_settings'), rows: [{walk_forward_years: 1}]}
      - {input: ref('int_walk_forward'), rows: [{year: 2020}, {year: 2020}, {year: 2019}]}
      - input: ref('int_unseen_prediction')
        rows:
          - {validation: holdout, year: 2019, pd: 0.125}
          - {validation: walk_forward, year: 2019, pd: 0.5}
          - {validation: walk_forward, year: 2020, pd: 0.25}
      - input: ref('rating_scale')
        rows: [{grade: good, from_pd: 0, to_pd: 0.25}, {grade: poor, from_pd: 0.25, to_pd: null}]
    expect:
      rows:
        - {validation: holdout, year: 2019, grade: good}
        - {validation: walk_forward, year: 2020, grade: poor}

  - name: the_first_best_point_that_fitted_on_every_fold_is_selected
    model: int_grid_score
    given:
      - input: ref('int_fold_score')
        format: csv
        rows: |
          last_training_year,position,hyperparameters,f2
          2020,0,weak,0.125
          2020,0,weak,0.375
          2020,1,fragile,1
          2020,1,fragile,
          2020,2,best,0.25
          2020,2,best,0.75
          2020,3,as_good,0.5
          2020,3,as_good,0.5
          2019,0,weak,0.125
    expect:
      format: csv
      rows: |
        last_training_year,hyperparameters,folds,mean_f2,min_f2,max_f2,is_selected
        2020,weak,2,0.25,0.125,0.375,false
        2020,fragile,1,1,1,1,false
        2020,best,2,0.5,0.25,0.75,true
        2020,as_good,2,0.5,0.5,0.5,false
        2019,weak,1,0.125,0.125,0.125,true
