version: 2

models:
  - name: int_cycle
    description: The economy's credit history, and its projection under each scenario.
    data_tests:
      - grain:
          name: int_cycle_grain
          arguments:
            columns: [scenario, series, year]
            not_null: [value_pct]

  - name: int_loss_anchor
    description: >
      The shift in the lenders' log-odds of default that gives the economy's loss rate, which all
      share, and each one's expected loss without it. Empty without such a rate.
    data_tests:
      - grain:
          name: int_loss_anchor_grain
          arguments:
            columns: [scenario, year, lender_id]
            nullable: [lender_id]
            not_null: [shift, unanchored_loss]
