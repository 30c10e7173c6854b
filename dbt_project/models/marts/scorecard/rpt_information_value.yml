version: 2

models:
  - name: rpt_information_value
    config: {meta: {tier: replication}}
    description: >
      Features ranked by information value, and how stable that is over subsamples. One row for each
      method, feature.
    data_tests:
      - grain:
          name: rpt_information_value_grain
          arguments:
            is_finite: true
            columns: [method, feature]
            not_null: [
              information_value, rank, bins, draws, min_information_value, max_information_value,
              best_rank, worst_rank,
            ]
    columns:
      - {name: method, data_type: varchar, description: published (that of de Bergeyck and others) or refined (that of the stored models).}
      - {name: feature, data_type: varchar, description: "An input of the model: see dim_feature."}
      - {name: information_value, data_type: double, description: In the subsample that the model is fitted on.}
      - {name: rank, data_type: integer, description: "Its rank there, from 1."}
      - {name: bins, data_type: integer, description: Bins that hold rows there.}
      - {name: draws, data_type: integer, description: Subsamples drawn.}
      - {name: min_information_value, data_type: double, description: The lowest over them.}
      - {name: max_information_value, data_type: double, description: The highest.}
      - {name: best_rank, data_type: integer, description: The best rank over them.}
      - {name: worst_rank, data_type: integer, description: The worst.}
