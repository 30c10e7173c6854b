version: 2

models:
  - name: rpt_underwriting_default_rate
    config: {meta: {tier: replication}}
    description: >
      Default rates by sector group and size class (Kolli and others, Figures 1 and 2, and Table 1).
      One row for each breakdown, segment, year.
    data_tests:
      - grain:
          name: rpt_underwriting_default_rate_grain
          arguments:
            is_finite: true
            columns: [breakdown, segment, year]
            not_null: [label, firm_years, defaults, default_rate]
    columns:
      - name: label
        data_type: varchar
        description: The outcome scored. default_in_window is a default in the twelve months after the reporting lag.
      - name: breakdown
        data_type: varchar
        description: sector_group or size_class. Filter on it before adding rows up.
      - {name: segment, data_type: varchar, description: The group or class.}
      - {name: year, data_type: integer, description: The year after the statement's.}
      - name: from_assets
        data_type: double
        description: "Total assets above which the size class starts, learned from the training rows."
      - {name: to_assets, data_type: double, description: Total assets at which it ends.}
      - {name: firm_years, data_type: integer, description: Statements whose window was observed.}
      - {name: defaults, data_type: integer, description: Defaults among them.}
      - name: training_default_rate
        data_type: double
        description: The segment's rate over the windows closed before the last test year.
      - {name: default_rate, data_type: double, description: Observed share in default.}
