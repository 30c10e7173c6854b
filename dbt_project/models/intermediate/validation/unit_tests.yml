version: 2

unit_tests:
  - name: the_champion_is_best_over_the_years_that_models_share
    model: int_champion
    overrides: {vars: {champion: null}}
    given:
      - input: ref('int_prediction')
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
    overrides: {vars: {champion: null, macro_response: constrained}}
    given:
      - input: ref('int_prediction')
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
