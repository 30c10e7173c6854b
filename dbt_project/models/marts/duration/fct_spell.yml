version: 2

models:
  - name: fct_spell
    config: {meta: {tier: replication}}
    description: >
      Each firm's time at risk until its first default, cut where a new statement or a gap comes.
      Quarters count from the end of the year of its first statement. One row for each firm_id,
      start_quarter.
    data_tests:
      - grain:
          name: fct_spell_grain
          arguments:
            is_finite: true
            columns: [firm_id, start_quarter]
            not_null: [
              sector, size_class, has_no_assets, stop_quarter, is_default, default_definition,
              statement_year,
            ]
      - holds:
          name: intervals_have_length
          arguments:
            condition: start_quarter >= 0 and stop_quarter > start_quarter
    columns:
      - {name: firm_id, data_type: varchar, description: The firm's id as given.}
      - name: sector
        data_type: varchar
        description: "One of the 14 sectors, the user's own sector name, or unclassified."
      - {name: size_class, data_type: varchar, description: "micro, small, medium or large, by rank in total assets."}
      - {name: leverage, data_type: double, description: Financial debt over total assets.}
      - {name: current_ratio, data_type: double, description: Current assets over current liabilities.}
      - {name: log_sales, data_type: double, description: Log of sales.}
      - {name: equity_to_assets, data_type: double, description: Equity over total assets.}
      - {name: pretax_roa, data_type: double, description: Profit before tax (or else net profit) over total assets.}
      - name: has_no_assets
        data_type: boolean
        description: "Assets are zero or negative, so ratios over them are NULL."
      - name: start_quarter
        data_type: integer
        description: "When the interval starts. A firm's first, if above 0, is a late entry."
      - {name: stop_quarter, data_type: integer, description: When it stops.}
      - {name: is_default, data_type: boolean, description: Whether it ends in default.}
      - name: default_definition
        data_type: varchar
        description: "rating (a move from A or B to C, D or E) or label (fct_default_label)."
      - name: statement_year
        data_type: integer
        description: "Year of the latest statement at its start, which gives the ratios."
