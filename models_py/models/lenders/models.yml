version: 2

models:
  - name: int_stylised_loss
    description: Tail default rates of the stylised portfolio, simulated and in closed form.
    data_tests:
      - grain:
          name: int_stylised_loss_grain
          arguments:
            columns: [scenario, model, year, portfolio]
            not_null: [loss_pd, value_at_risk]

  - name: int_tail_loss
    description: Tail losses of each lender's loans and, with no lender, of the system's.
    data_tests:
      - grain:
          name: int_tail_loss_grain
          arguments:
            columns: [scenario, year, lender_id]
            nullable: [lender_id]
            not_null: [value_at_risk, expected_shortfall]

  - name: int_origination_pd
    description: The champion's PD of each borrower in the years that its loans were made.
    data_tests:
      - grain:
          name: int_origination_pd_grain
          arguments:
            columns: [firm_id, year]
            not_null: [pd]

  - name: int_irb_weight
    description: >
      Each loan's risk-weighted amount by Basel's formula. Empty unless risk_weights is irb.
    data_tests:
      - grain:
          name: int_irb_weight_grain
          arguments:
            columns: [scenario, year, loan_number, state]
            not_null: [risk_weighted]
