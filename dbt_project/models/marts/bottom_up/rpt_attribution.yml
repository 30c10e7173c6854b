version: 2

models:
  - name: rpt_attribution
    config: {meta: {tier: detail}}
    description: >
      What each macro variable adds to a scenario's PD, against a benchmark in which all are
      neutral. One row for each scenario, model, year, measure, driver.
    data_tests:
      - grain:
          name: rpt_attribution_grain
          arguments:
            is_finite: true
            columns: [scenario, model, year, measure, driver]
            not_null: [contribution, benchmark_pd, scenario_pd]
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: model, data_type: varchar, description: "The champion, or bottom_up for the simulated risk factors."}
      - {name: measure, data_type: varchar, description: "mean_pd, median_pd or debt_weighted_pd."}
      - {name: driver, data_type: varchar, description: "A macro variable, sector_shocks, or cross_effect. `_indirect` marks the part through the input-output table."}
      - {name: contribution, data_type: double, description: Its part of the gap between the two PDs.}
      - {name: benchmark_pd, data_type: double, description: The PD in the benchmark.}
      - {name: scenario_pd, data_type: double, description: The PD in the scenario.}
