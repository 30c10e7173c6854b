version: 2

models:
  - name: fct_intensity_term_structure
    config: {meta: {tier: detail}}
    description: >
      Each surviving firm's chances by the forward intensities, before any scenario. One row for
      each firm_id, horizon.
    data_tests:
      - grain:
          name: fct_intensity_term_structure_grain
          arguments:
            is_finite: true
            columns: [firm_id, horizon]
            not_null: [forward_pd, cumulative_pd, cumulative_exit, survival]
      - holds:
          name: default_exit_and_survival_sum_to_one
          arguments:
            condition: abs(cumulative_pd + cumulative_exit + survival - 1) < 1e-12
    columns:
      - {name: firm_id, data_type: varchar, description: The firm's id as given.}
      - {name: horizon, data_type: integer, description: Years after the base year.}
      - {name: forward_pd, data_type: double, description: "Chance of default in that year, given survival to it."}
      - {name: cumulative_pd, data_type: double, description: Chance of having defaulted by its end.}
      - {name: cumulative_exit, data_type: double, description: Chance of having left for another reason.}
      - {name: survival, data_type: double, description: Chance of neither.}
