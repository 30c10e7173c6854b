version: 2

models:
  - name: dim_model
    config: {meta: {tier: detail}}
    description: >
      Every model that a mart can name, and which of them is the champion. One row for each model.
    data_tests:
      - grain:
          name: dim_model_grain
          arguments:
            columns: [model]
            not_null: [description, is_champion, is_fitted, is_default_model]
    columns:
      - {name: model, data_type: varchar, description: Name of the model.}
      - {name: description, data_type: varchar, description: What the model is.}
      - name: is_champion
        data_type: boolean
        description: "True for the one model behind the headline results, if there is one."
      - name: is_fitted
        data_type: boolean
        description: Whether the data supported it. rpt_model_status says why not.
      - name: is_fit_for_stress
        data_type: boolean
        description: >-
          Whether it gives worse economic paths higher probabilities of default; NULL if that was
          not checked.
      - name: is_default_model
        data_type: boolean
        description: >-
          False for bottom_up, a simulation of the median firm that has no rows in fct_pd.
