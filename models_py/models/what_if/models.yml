version: 2

models:
  - name: int_breaking_fall
    description: The fall in sales at which each firm's interest cover drops below 1.
    data_tests:
      - grain:
          name: int_breaking_fall_grain
          arguments:
            columns: [firm_id]
            not_null: [cost_elasticity]

  - name: int_reverse_stress
    description: >
      The mildest shock in each direction that reaches the target. Empty without a target.
    data_tests:
      - grain:
          name: int_reverse_stress_grain
          arguments:
            columns: [direction]
            not_null: [severity, outcome, is_reached]

  - name: int_sensitivity
    description: The headline measures over the grid of shocks, and with none.
    data_tests:
      - grain:
          name: int_sensitivity_grain
          arguments:
            columns: [gdp_shock_pct, rate_shock_pct, year, driver, driver_shock]
            nullable: [driver, driver_shock]
            not_null: [scenario]
