version: 2

models:
  - name: rpt_risk_profile
    config: {meta: {tier: replication}}
    description: >
      Last year's ratios of the firms that the champion flags, against the rest (Cuesta-Mora and
      Gómez, Figure 7). One row for each scenario, year, is_at_risk, indicator, breakdown, segment.
    data_tests:
      - grain:
          name: rpt_risk_profile_grain
          arguments:
            is_finite: true
            columns: [scenario, year, is_at_risk, indicator, breakdown, segment]
            not_null: [model, p10, p25, p50, p75, p90, firms]
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: model, data_type: varchar, description: Name of the default model.}
      - {name: year, data_type: integer, description: Calendar year.}
      - name: is_at_risk
        data_type: boolean
        description: Whether the firm is at or above the model's tuned threshold.
      - name: breakdown
        data_type: varchar
        description: "all, sector or size_class. Filter on it before adding rows up."
      - {name: segment, data_type: varchar, description: "The sector or size class, or all."}
      - {name: p10, data_type: double, description: 10th percentile.}
      - {name: p25, data_type: double, description: 25th percentile.}
      - {name: p50, data_type: double, description: Median.}
      - {name: p75, data_type: double, description: 75th percentile.}
      - {name: p90, data_type: double, description: 90th percentile.}
      - {name: indicator, data_type: varchar, description: "sales_growth, interest_cover, roa or leverage."}
      - {name: firms, data_type: integer, description: Firms for which the ratio is defined.}
