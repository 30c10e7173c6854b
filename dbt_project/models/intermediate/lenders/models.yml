version: 2

models:
  - name: int_exposure
    description: What each firm owes each lender at the end of the opening period.
    data_tests:
      - grain:
          name: int_exposure_grain
          arguments:
            columns: [lender_id, firm_id]
            not_null: [exposure, report_date, has_statement]

  - name: int_loan
    description: >
      Each exposure's PD and expected loss. From the exposures table it has a sector in place of a
      firm. Without balances there is no lender, and the exposure is the firm's debt.
    data_tests:
      - grain:
          name: int_loan_grain
          arguments:
            columns: [scenario, year, lender_id, firm_id, sector]
            nullable: [lender_id, firm_id, sector]
            not_null: [model, exposure, pd, expected_loss]

  - name: int_loss_assumption
    description: What counts as a default, and how much of one is lost.
    data_tests:
      - grain:
          name: int_loss_assumption_grain
          arguments:
            columns: []
            not_null: [default_definition, loss_share, loss_given_default, confidence]

  - name: int_stylised_pd
    description: The one PD that every loan of the stylised portfolio has.
    data_tests:
      - grain:
          name: int_stylised_pd_grain
          arguments:
            columns: [scenario, model, year]
            not_null: [loss_pd]

  - name: int_loan_report
    description: >
      Each loan's last report with a balance in each month of the opening period and the year before.

  - name: int_lender_report
    description: >
      The months in which each lender reported. One is full if it has half the borrowers of the
      fullest so far in its twelve months.
    data_tests:
      - grain:
          name: int_lender_report_grain
          arguments:
            columns: [lender_id, month]
            not_null: [borrowers, is_full]

  - name: int_moved_loan
    description: >
      The loans in or after a lender's last full report that it has since passed on, and how that
      is known. They are left out of its book.
    data_tests:
      - grain:
          name: int_moved_loan_grain
          arguments:
            columns: [lender_id, firm_id, loan_id]
            nullable: [loan_id]
            not_null: [balance, evidence]

  - name: int_opening_loan
    description: >
      The loans in each lender's last report of the opening period that is no stray, less those
      that it has since passed on.
    data_tests:
      - grain:
          name: int_opening_loan_grain
          arguments:
            columns: [loan_number]
            not_null: [lender_id, firm_id, balance]

  - name: int_opening_period
    description: >
      The twelve months of the registry that the stress test starts from: the base year or, with
      registry_as_of: latest, up to its last full quarter in the year after.
    data_tests:
      - grain:
          name: int_opening_period_grain
          arguments:
            columns: []
            not_null: [first_day, last_day, is_after_base_year]

  - name: int_opening_state
    description: Each borrower's state with each lender at the end of the opening period.
    data_tests:
      - grain:
          name: int_opening_state_grain
          arguments:
            columns: [lender_id, firm_id]
            not_null: [state]

  - name: int_recent_arrears
    description: >
      Each firm's standing in an opening period that ends after the base year, under the year that its
      last statement predicts. It takes the place of the standing beside that statement.

  - name: int_sector_balance
    description: >
      The base year's rows of exposures, under the panel's sectors. Empty where a registry has balances.
    data_tests:
      - grain:
          name: int_sector_balance_grain
          arguments:
            columns: [source_file, source_line, lender_id, year, reported_sector]
            nullable: [reported_sector]

  - name: int_loss_record
    description: >
      What each lender's past write-offs, against the economy's, multiply its losses by.

  - name: int_pooled_loan
    description: >
      Without stages, each firm's debt or each sector's balance, with its PD and its loss if it defaults.

  - name: int_loss_basis
    description: >
      Each borrower's chances of a late year and its loss if it defaults, before the loss rate's anchor.
