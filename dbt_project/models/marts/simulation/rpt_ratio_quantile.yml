version: 2

models:
  - name: rpt_ratio_quantile
    config: {meta: {tier: detail}}
    description: >
      The distribution of four ratios, observed and projected (Cuesta-Mora and Gómez, Figure 4). One
      row for each scenario, year, indicator, breakdown, segment.
    data_tests:
      - grain:
          name: rpt_ratio_quantile_grain
          arguments:
            is_finite: true
            columns: [scenario, year, indicator, breakdown, segment]
            not_null: [is_projected, p10, p25, p50, p75, p90, firms]
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: year, data_type: integer, description: Calendar year.}
      - name: is_projected
        data_type: boolean
        description: "False for observed years, which repeat under every scenario."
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
      - {name: firms, data_type: integer, description: Firms that have the ratio or have run out of assets.}
