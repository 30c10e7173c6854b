version: 2

models:
  - name: int_anchor_row
    description: >
      The statements over which the reference scorecard is set to default_rate. Empty where a model
      was fitted.

  - name: int_base_feature
    description: The features of the base year's statements, which predict the first scenario year.
    data_tests:
      - grain:
          name: int_base_feature_grain
          arguments:
            columns: [firm_id]
            not_null: [year, sector, has_failed, can_default]

  - name: int_explained_feature
    description: The stressed features beside the champion's PD, which the reasons explain.

  - name: int_model_fitness
    description: Whether each model puts all the standard paths in order, and which it does not.
    data_tests:
      - grain:
          name: int_model_fitness_grain
          arguments:
            columns: [model]

  - name: int_model_spread
    description: >
      The variance of the other fit models' log-odds around each model's, as a parabola in the
      log-odds of its mean PD.
    data_tests:
      - grain:
          name: int_model_spread_grain
          arguments:
            columns: [model, year]

  - name: int_ordering_check
    description: >
      Each model's PDs on a better and a worse standard path, and whether they are in order.
    data_tests:
      - grain:
          name: int_ordering_check_grain
          arguments:
            columns: [model, better_path, worse_path, year]

  - name: int_standard_path
    description: Three years each of a boom, calm, recessions, a rate rise and lost sales.
    data_tests:
      - grain:
          name: int_standard_path_grain
          arguments:
            columns: [scenario, year]
            not_null: [gdp_growth_pct]

  - name: int_standard_shock
    description: The fall in every sector's sales that sets the path of lost sales apart from calm.

  - name: int_stored_model
    description: >
      The models that can score, each with its overlay: the fitted ones, or else the reference
      scorecard.
    data_tests:
      - grain:
          name: int_stored_model_grain
          arguments:
            columns: [model]
            not_null: [
              implementation, parameters, calibration, overlay, score_threshold, pd_threshold,
            ]

  - name: int_training_row
    description: >
      Each labelled firm-year with the features of the year before: all that default models learn
      from.

  - name: int_model_catalogue
    description: The default models, the project's and then a user's own.
