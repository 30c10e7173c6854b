version: 2

models:
  - name: rpt_reverse_stress
    config: {meta: {tier: detail}}
    description: >
      The result of the last `firmstress reverse`: the mildest shock in each direction that reaches
      the level. One row for each direction.
    data_tests:
      - grain:
          name: rpt_reverse_stress_grain
          arguments:
            is_finite: true
            columns: [direction]
            not_null: [
              scenario, gdp_shock_pct, rate_shock_pct, measure, level, severity, outcome, year,
              is_reached, is_mildest,
            ]
    columns:
      - {name: scenario, data_type: varchar, description: The reference scenario that the shocks are added to.}
      - {name: gdp_shock_pct, data_type: double, description: Points added to GDP growth in every year.}
      - {name: rate_shock_pct, data_type: double, description: Points added to the policy rate in every year.}
      - {name: driver, data_type: varchar, description: Any other variable that is shocked alone.}
      - {name: driver_shock, data_type: double, description: "Its shock: percent of a price, or else in its own unit."}
      - {name: measure, data_type: varchar, description: "debt_share_at_risk, debt_share_cover_below_1 or lender_loss."}
      - {name: lender_id, data_type: varchar, description: "The lender, for lender_loss."}
      - {name: level, data_type: double, description: The level to reach.}
      - name: direction
        data_type: integer
        description: Degrees from a fall in GDP alone (0) to a rise in rates alone (90). A driver rises (0) or falls (180).
      - {name: severity, data_type: double, description: "Length of the shock, in standard deviations of the history."}
      - {name: outcome, data_type: double, description: The measure in its worst year under this shock.}
      - {name: year, data_type: integer, description: That year.}
      - name: is_reached
        data_type: boolean
        description: "False if even the largest shock tried, shown here, falls short."
      - {name: is_mildest, data_type: boolean, description: Whether this is the least severe of those that reach it.}
