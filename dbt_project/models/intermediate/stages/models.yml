version: 2

models:
  - name: int_borrower_state
    description: >
      Each borrower's state with each lender at its last report of a year, and whether the firm was
      late anywhere in that year.
    data_tests:
      - grain:
          name: int_borrower_state_grain
          arguments:
            columns: [lender_id, firm_id, year]
            not_null: [state, is_late, days_past_due]

  - name: int_state_move
    description: >
      Where each borrower went with each lender from one year's end to the next, in every year of
      the registry. A firm's case_share adds up to 1 in each year.
    data_tests:
      - grain:
          name: int_state_move_grain
          arguments:
            columns: [lender_id, firm_id, year]
            not_null: [from_state, to_state, is_late, has_reached_default, case_share]

  - name: int_credit_history
    description: How far each recent year's default rate was from the usual one, in log-odds.
    data_tests:
      - grain:
          name: int_credit_history_grain
          arguments:
            columns: [year]
            not_null: [usual_rate, stress]

  - name: int_stage_response
    description: >
      How stress moves the odds of reaching default and of a cure, and any loss share that is given
      instead.
    data_tests:
      - grain:
          name: int_stage_response_grain
          arguments:
            columns: []
            not_null: [default_slope, cure_slope]

  - name: int_stage_transition
    description: >
      Where a borrower goes from each state in a usual year, by whether the firm is late in it.
    data_tests:
      - grain:
          name: int_stage_transition_grain
          arguments:
            columns: [from_state, is_late, to_state, has_reached_default]
            not_null: [share, stress_slope]

  - name: int_state_lateness
    description: >
      How each state changes a model's PD, and the PD in that state of a firm with no statement.
    data_tests:
      - grain:
          name: int_state_lateness_grain
          arguments:
            columns: [state]
            not_null: [late_share, shift]

  - name: int_loan_origin
    description: The year whose features stand for the borrower as it was when each loan was made.
    data_tests:
      - grain:
          name: int_loan_origin_grain
          arguments:
            columns: [loan_number]
            not_null: [firm_id, year]

  - name: int_position
    description: Each loan at the base year's end, with its state and its terms, given or assumed.
    data_tests:
      - grain:
          name: int_position_grain
          arguments:
            columns: [loan_number]
            not_null: [
              lender_id, firm_id, state, balance, exposure_at_default, years_to_maturity,
              interest_rate, loss_given_default,
            ]

  - name: int_opening_weight
    description: The weight of each scenario in the opening allowance.
    data_tests:
      - grain:
          name: int_opening_weight_grain
          arguments:
            columns: [scenario]
            not_null: [weight]

  - name: int_credit_cycle
    description: >
      Each scenario year's stress, the log-odds of its mean PD over the usual rate, and its return
      to normal.

  - name: int_stage_step
    description: int_stage_transition under each year's stress.

  - name: int_firm_step
    description: Each firm's chance of moving from every state to every other in each year.

  - name: int_state_path
    description: The share of a loan in each state at each year's end, and the shares that moved.

  - name: int_default_loss
    description: What each lender expects to lose on a borrower's new default in each year.

  - name: int_loss_rate
    description: >
      The discounted expected loss on a unit of each loan, by its state, at each year's end.
    data_tests:
      - grain:
          name: int_loss_rate_grain
          arguments:
            columns: [scenario, year, loan_number]
            not_null: [twelve_months, lifetime_if_sound, lifetime_if_watched, lifetime_if_late]

  - name: int_loan_year
    description: >
      Each loan's balance and allowance by stage at each year's end, with the year's moves and
      write-offs.
    data_tests:
      - grain:
          name: int_loan_year_grain
          arguments:
            columns: [scenario, year, loan_number]
            not_null: [balance_1, balance_2, balance_3, allowance_1, allowance_2, allowance_3]

  - name: int_opening_stage
    description: The base year of int_loan_year, which all scenarios share.

  - name: int_irb_exposure
    description: Each loan's paying parts with their PDs. Empty unless risk_weights is irb.

  - name: int_tied_provision
    description: Provisions on defaulted loans beyond their allowance, and how much of them is used.
    data_tests:
      - grain:
          name: int_tied_provision_grain
          arguments:
            columns: [scenario, year, lender_id]
            not_null: [provisions, used_so_far]

  - name: int_lender_opening
    description: Each lender's capital, and the provisions that it holds against those it needs.
    data_tests:
      - grain:
          name: int_lender_opening_grain
          arguments:
            columns: [lender_id]
            not_null: [
              allowance, provisions_held, missing_provisions, spare_provisions, minimum_ratio,
            ]

  - name: int_lender_capital
    description: Each lender's charges, profit and capital, year by year.
    data_tests:
      - grain:
          name: int_lender_capital_grain
          arguments:
            columns: [scenario, year, lender_id]
            not_null: [allowance, impairment_charge]

  - name: int_late_chance
    description: >
      Each firm's chance of a late year from each paying state, before the loss rate's anchor.

  - name: int_lender_year
    description: >
      Each lender's book, charges and income in each year, and how uncertain its charges are.
    data_tests:
      - grain:
          name: int_lender_year_grain
          arguments:
            columns: [scenario, year, lender_id]
            not_null: [allowance, impairment_charge, pre_provision_income]

  - name: int_system_capital
    description: >
      The charges and capital of all lenders together. Previews read it too.
