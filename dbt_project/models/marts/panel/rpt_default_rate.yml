version: 2

models:
  - name: rpt_default_rate
    config: {meta: {tier: detail}}
    description: >
      The observed default rate of the firms that filed the year before (Cuesta-Mora and Gómez,
      Figure 3). One row for each year, breakdown, segment.
    data_tests:
      - grain:
          name: rpt_default_rate_grain
          arguments:
            is_finite: true
            columns: [year, breakdown, segment]
            not_null: [firms, firms_observed, firms_in_default]
    columns:
      - {name: year, data_type: integer, description: Calendar year.}
      - name: breakdown
        data_type: varchar
        description: "all, sector or size_class. Filter on it before adding rows up."
      - {name: segment, data_type: varchar, description: "The sector or size class, or all."}
      - {name: firms, data_type: integer, description: Number of firms.}
      - {name: firms_observed, data_type: integer, description: Those whose outcome is known.}
      - {name: firms_in_default, data_type: integer, description: Those in default.}
      - {name: default_rate, data_type: double, description: Firms in default over firms observed.}
