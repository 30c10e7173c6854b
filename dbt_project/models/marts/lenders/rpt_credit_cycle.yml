version: 2

models:
  - name: rpt_credit_cycle
    config: {meta: {tier: detail}}
    description: >
      The economy's own credit history, its projection, and the run's results with and without
      being brought into line with it. Empty unless macro or scenarios has such a series. One row
      for each scenario, series, year.
    data_tests:
      - grain:
          name: rpt_credit_cycle_grain
          arguments:
            is_finite: true
            columns: [scenario, series, year]
            not_null: [is_projected, is_given, value_pct]
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: series, data_type: varchar, description: "default_rate_pct, loss_rate_pct or npl_ratio_pct."}
      - {name: year, data_type: integer, description: Calendar year.}
      - name: is_projected
        data_type: boolean
        description: "False for the history, which repeats under every scenario."
      - {name: is_given, data_type: boolean, description: Whether macro or the scenario gave the value.}
      - {name: value_pct, data_type: double, description: "The series, in percent."}
      - {name: low_pct, data_type: double, description: Lower end of its 90% interval.}
      - {name: high_pct, data_type: double, description: "Its upper end."}
      - {name: anchors, data_type: varchar, description: "What is brought into line with it: pds, losses or nothing."}
      - name: target_pct
        data_type: double
        description: "The mean PD or loss rate that the series asks for, before sector shocks and lenders' own records."
      - name: anchored_pct
        data_type: double
        description: "The run's mean PD, or its expected loss over the balances that the year opens with."
      - {name: unanchored_pct, data_type: double, description: The same without this anchor.}
