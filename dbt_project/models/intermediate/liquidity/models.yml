version: 2

models:
  - name: int_thin_cover
    description: Each observed statement, with its run of years of interest cover below 1.

  - name: int_firm_cash
    description: What the shortfall, the triage and policies read of each firm of the base year.
    data_tests:
      - grain:
          name: int_firm_cash_grain
          arguments:
            columns: [firm_id]
            not_null: [thin_years, undrawn_amount, health]

  - name: int_policy_target
    description: Each row of policies, once for each firm that is eligible, and with no firm if none is.

  - name: int_firm_policy
    description: Each firm's share of each policy.
    data_tests:
      - grain:
          name: int_firm_policy_grain
          arguments:
            columns: [scenario, year, policy, firm_id]
            not_null: [share, due_year]

  - name: int_neutral_driver
    description: Thirty neutral years, on which a firm must be a zombie too to count as unviable.

  - name: int_policy_loss
    description: In scenarios with policies, what each lender loses on each firm before any guarantee.
    data_tests:
      - grain:
          name: int_policy_loss_grain
          arguments:
            columns: [scenario, year, lender_id, firm_id]
            nullable: [lender_id]

  - name: int_policy_effect
    description: The rows of rpt_policy_effect, which previews work out too.
