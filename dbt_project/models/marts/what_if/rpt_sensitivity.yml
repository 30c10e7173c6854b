version: 2

models:
  - name: rpt_sensitivity
    config: {meta: {tier: detail}}
    description: >
      The headline measures over a grid of shocks, and under each of driver_shocks. One row for each
      gdp_shock_pct, rate_shock_pct, driver, driver_shock, year.
    data_tests:
      - grain:
          name: rpt_sensitivity_grain
          arguments:
            is_finite: true
            columns: [gdp_shock_pct, rate_shock_pct, driver, driver_shock, year]
            nullable: [driver, driver_shock]
            not_null: [scenario]
    columns:
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: mean_pd, data_type: double, description: Mean PD.}
      - {name: scenario, data_type: varchar, description: The reference scenario that the shocks are added to.}
      - {name: gdp_shock_pct, data_type: double, description: Points added to GDP growth in every year.}
      - {name: rate_shock_pct, data_type: double, description: Points added to the policy rate in every year.}
      - {name: driver, data_type: varchar, description: Any other variable that is shocked alone.}
      - {name: driver_shock, data_type: double, description: "Its shock: percent of a price, or else in its own unit."}
      - {name: debt_weighted_pd, data_type: double, description: PD weighted by projected debt.}
      - {name: debt_share_at_risk, data_type: double, description: Share of debt owed by firms at risk.}
      - name: debt_share_cover_below_1
        data_type: double
        description: "Of the debt whose interest cover is known, the share below 1."
