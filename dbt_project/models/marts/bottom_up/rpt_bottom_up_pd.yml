version: 2

models:
  - name: rpt_bottom_up_pd
    config: {meta: {tier: replication}}
    description: >
      The median firm's PD for the twelve months after each scenario year, from simulated risk
      factors. One row for each scenario, year.
    data_tests:
      - grain:
          name: rpt_bottom_up_pd_grain
          arguments:
            is_finite: true
            columns: [scenario, year]
            not_null: [base_median_pd, median_pd, low, high]
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: year, data_type: integer, description: The year at whose end the PD stands.}
      - {name: base_median_pd, data_type: double, description: The same at the end of the base year.}
      - {name: median_pd, data_type: double, description: Mean over the draws of the median PD.}
      - {name: low, data_type: double, description: "5th percentile, over the draws and the overlay's uncertainty."}
      - {name: high, data_type: double, description: 95th percentile.}
