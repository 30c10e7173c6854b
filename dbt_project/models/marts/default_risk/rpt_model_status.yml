version: 2

models:
  - name: rpt_model_status
    config: {meta: {tier: detail}}
    description: >
      Which default models were fitted, and why the others were not. One row for each model.
    data_tests:
      - grain:
          name: rpt_model_status_grain
          arguments:
            columns: [model]
            not_null: [is_champion, description, is_fitted]
      - holds:
          name: unfitted_models_have_a_reason
          arguments:
            condition: is_fitted = (reason is null)
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - {name: is_champion, data_type: boolean, description: Whether this is the model behind the headline marts.}
      - {name: description, data_type: varchar, description: What the model is.}
      - {name: is_fitted, data_type: boolean, description: Whether the data supported the model.}
      - {name: reason, data_type: varchar, description: Why it was not fitted.}
      - {name: notes, data_type: varchar, description: What it dropped or restrained.}
      - name: is_fit_for_stress
        data_type: boolean
        description: "Whether it orders the standard paths of rpt_ordering_check correctly; NULL if not fitted."
      - name: misordered
        data_type: varchar
        description: "The pairs of paths that it gets wrong."
