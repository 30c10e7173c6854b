version: 2

models:
  - name: rpt_check_result
    config: {meta: {tier: detail}}
    description: >
      The outcome of each expectation on each input table that has rows.
      One row for each table_name, check_name.
    data_tests:
      - grain:
          name: rpt_check_result_grain
          arguments:
            columns: [table_name, check_name]
            not_null: [severity, is_passed, rows_checked, rows_failed, detail]
      - holds:
          name: no_input_error_reaches_the_warehouse
          arguments: {condition: "is_passed or severity = 'warning'"}
    columns:
      - {name: table_name, data_type: varchar, description: The input table.}
      - {name: check_name, data_type: varchar, description: The expectation's name in its suite.}
      - name: severity
        data_type: varchar
        description: An error stops the run. A warning flags rows.
      - {name: is_passed, data_type: boolean, description: Whether the expectation was met.}
      - name: rows_checked
        data_type: integer
        description: >
          Rows that had the values the check needs; firm-years in credit_registry. A check of
          whole files, years or scenarios counts those.
      - {name: rows_failed, data_type: integer, description: How many of those failed.}
      - {name: detail, data_type: varchar, description: What the check expects.}
