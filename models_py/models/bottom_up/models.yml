version: 2

models:
  - name: int_bottom_up_model
    description: >
      The forward intensities and their factors' dynamics, stored as JSON. Empty unless
      forward_intensity is fitted.
    config: {tags: [fit, holds_firms]}
    data_tests:
      - grain:
          name: int_bottom_up_model_grain
          arguments:
            columns: []

  - name: int_bottom_up_pd
    description: The simulated median PD under each scenario and each of its variants.
    data_tests:
      - grain:
          name: int_bottom_up_pd_grain
          arguments:
            columns: [scenario, variant, year]
            not_null: [median_pd]

  - name: int_bottom_up_summary
    description: The bottom-up model's drivers and coefficients.
    data_tests:
      - grain:
          name: int_bottom_up_summary_grain
          arguments:
            columns: []

  - name: int_champion_variant
    description: The champion's PDs with one macro variable at a time following each scenario.
    data_tests:
      - grain:
          name: int_champion_variant_grain
          arguments:
            columns: [scenario, variant, year]

  - name: int_horizon_accuracy
    description: Walk-forward accuracy of the cumulative PD at each horizon.
    config: {tags: [fit]}
    data_tests:
      - grain:
          name: int_horizon_accuracy_grain
          arguments:
            columns: [year, horizon]
            not_null: [firms, defaults, mean_pd]

  - name: int_intensity_term_structure
    description: Each base-year firm's chances of default, exit and survival.
    data_tests:
      - grain:
          name: int_intensity_term_structure_grain
          arguments:
            columns: [firm_id, horizon]
            not_null: [cumulative_pd, survival]
