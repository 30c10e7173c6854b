version: 2

models:
  - name: rpt_model_difference
    config: {meta: {tier: detail}}
    description: >
      Paired differences between models on the same rows, with a firm's years treated as one draw.
      One row for each model, other_model, metric, validation, population, breakdown, segment.
    data_tests:
      - grain:
          name: rpt_model_difference_grain
          arguments:
            is_finite: true
            columns: [model, other_model, metric, validation, population, breakdown, segment]
            not_null: [label, difference, low, high, is_significant]
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - name: validation
        data_type: varchar
        description: holdout (a random split) or walk_forward (fitted on earlier years only).
      - {name: label, data_type: varchar, description: The outcome scored. default_in_year is fct_default_label.}
      - name: population
        data_type: varchar
        description: "all, or not_in_default for the firms that were not in default the year before."
      - {name: breakdown, data_type: varchar, description: "all, year or sector."}
      - {name: segment, data_type: varchar, description: "The year or sector, or all."}
      - {name: other_model, data_type: varchar, description: The model compared with.}
      - {name: metric, data_type: varchar, description: auc or log_loss.}
      - {name: difference, data_type: double, description: The model's value less the other's.}
      - {name: low, data_type: double, description: Lower end of the 95% interval.}
      - {name: high, data_type: double, description: Upper end.}
      - {name: is_significant, data_type: boolean, description: Whether the interval excludes zero.}
