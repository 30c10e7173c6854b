version: 2

models:
  - name: int_window_label
    description: >
      Whether a firm defaulted in the twelve months after a lender had its statement, where all
      twelve were observed.
    data_tests:
      - grain:
          name: int_window_label_grain
          arguments:
            columns: [firm_id, year]
            not_null: [is_default_in_window, window_closing_year]
