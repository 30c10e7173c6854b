version: 2

models:
  - name: int_arrears
    description: Each firm's worst arrears in a year, and the dates that bound its reports.
    config: {tags: [whole_panel]}
    data_tests:
      - grain:
          name: int_arrears_grain
          arguments:
            columns: [firm_id, year]
            not_null: [max_days_past_due, first_report, last_report]

  - name: int_first_default
    description: The year of each firm's first default event.

  - name: int_default_label
    description: Whether a firm was in default, for each year in which it was observed.
    config: {tags: [whole_panel]}
    data_tests:
      - grain:
          name: int_default_label_grain
          arguments:
            columns: [firm_id, year]
            not_null: [is_default, is_representative]

  - name: int_default_status
    description: What was known of a firm's defaults at the end of each year that it filed for.
    data_tests:
      - grain:
          name: int_default_status_grain
          arguments:
            columns: [firm_id, year]

  - name: int_feature
    description: Each statement's ratios, under the year that they predict.
    data_tests:
      - grain:
          name: int_feature_grain
          arguments:
            columns: [firm_id, year]
            not_null: [sector, size_class, years_in_panel]

  - name: int_firm_year
    description: The statements, with sector, size class and the accounts that can be derived.
    data_tests:
      - grain:
          name: int_firm_year_grain
          arguments:
            columns: [firm_id, year]
            not_null: [sector, size_class, total_assets, equity, financial_debt, net_cash]

  - name: int_held_feature
    description: The features that the paper's rules do not project, under the statement's own year.

  - name: int_label_source
    description: Whether defaults are final events or arrears, and the years that the events cover.
    config: {tags: [whole_panel]}
    data_tests:
      - grain:
          name: int_label_source_grain
          arguments:
            columns: []
            not_null: [is_default_final, events_from_year]

  - name: int_panel_year
    description: The medians and default rate that a firm's features take from all other firms.
    config: {tags: [whole_panel]}
    data_tests:
      - grain:
          name: int_panel_year_grain
          arguments:
            columns: [year]
            not_null: [median_assets]

  - name: int_sector_mapping
    description: The sector that each reported name or code stands for.
    data_tests:
      - grain:
          name: int_sector_mapping_grain
          arguments:
            columns: [reported_sector]
            not_null: [sector, is_standard]

  - name: int_timeline
    description: The panel's first year, the base year and the origin of the short backtest.
    data_tests:
      - grain:
          name: int_timeline_grain
          arguments:
            columns: []
            not_null: [first_year, base_year, backtest_year]

  - name: int_feature_catalogue
    description: The ratios that the default models may use, the project's and then a user's own.
