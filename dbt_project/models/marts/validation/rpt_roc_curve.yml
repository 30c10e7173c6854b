version: 2

models:
  - name: rpt_roc_curve
    config: {meta: {tier: detail}}
    description: >
      Up to 101 points of each model's ROC curve; none where only one class was seen. One row for
      each model, validation, point.
    data_tests:
      - grain:
          name: rpt_roc_curve_grain
          arguments:
            is_finite: true
            columns: [model, validation, point]
            not_null: [false_positive_rate, true_positive_rate]
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - name: validation
        data_type: varchar
        description: holdout (a random split) or walk_forward (fitted on earlier years only).
      - {name: point, data_type: integer, description: "Place along the curve, from 0 to 100."}
      - {name: threshold, data_type: double, description: The PD from which a firm is flagged; NULL at the origin.}
      - {name: false_positive_rate, data_type: double, description: Share of sound firm-years flagged.}
      - {name: true_positive_rate, data_type: double, description: Share of defaults flagged.}
