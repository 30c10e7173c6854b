version: 2

models:
  - name: rpt_stability
    config: {meta: {tier: detail}}
    description: >
      Population stability of each walk-forward year against all earlier ones. Small segments read
      high by chance. One row for each kind, variable, year, breakdown, segment.
    data_tests:
      - grain:
          name: rpt_stability_grain
          arguments:
            is_finite: true
            columns: [kind, variable, year, breakdown, segment]
            not_null: [psi]
    columns:
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: kind, data_type: varchar, description: feature or pd.}
      - {name: variable, data_type: varchar, description: "The feature, or the model whose PD it is."}
      - {name: breakdown, data_type: varchar, description: all or sector.}
      - {name: segment, data_type: varchar, description: "The sector, or all."}
      - {name: psi, data_type: double, description: "The index, over the earlier deciles and a bin for missing values."}
