version: 2

models:
  - name: fct_loan_stress
    config: {meta: {tier: headline}}
    description: >
      Each loan's expected loss, stages and charges, year by year. It holds the champion model
      alone, and no subtotals. Within one scenario and year, the amounts add up to those of
      rpt_lender_loss and rpt_lender_stage. Losses, write-offs and charges can also be added across
      years. Empty without a default model or a registry with balances. One row for each scenario,
      year, loan_number.
    data_tests:
      - grain:
          name: fct_loan_stress_grain
          arguments:
            is_finite: true
            columns: [scenario, year, loan_number]
            not_null: [
              lender_id, firm_id, firm_name, sector, size_class, is_worst_scenario, is_peak_year,
              model, pd_basis, exposure, exposure_without_pd, exposure_at_risk,
            ]
    columns:
      - name: scenario
        data_type: varchar
        description: "Name of the scenario. Scenarios are alternatives, so never add across them."
      - name: year
        data_type: integer
        description: >-
          A projected year. Exposures, balances and allowances must not be added across years.
      - name: loan_number
        data_type: integer
        description: >-
          A number of this run's own, as a registry may have no loan ids or repeat them.
      - {name: lender_id, data_type: varchar, description: "The lender's id as given."}
      - {name: loan_id, data_type: varchar, description: "The loan's id as given."}
      - {name: firm_id, data_type: varchar, description: "The borrower's id as given."}
      - name: firm_name
        data_type: varchar
        description: >-
          The borrower's latest name, or its id if it has none. Two firms can share a name.
      - name: sector
        data_type: varchar
        description: >-
          The borrower's sector, by its latest statement; unclassified if it has filed none.
      - name: size_class
        data_type: varchar
        description: >-
          micro, small, medium or large, by the borrower's latest statement; unknown if it has filed
          none.
      - name: is_worst_scenario
        data_type: boolean
        description: "True for one scenario: the one that dim_scenario ranks as the most severe."
      - name: is_peak_year
        data_type: boolean
        description: "True for one year of each scenario: its peak_year in dim_scenario."
      - name: model
        data_type: varchar
        description: "The champion, which is the default model behind the headline results."
      - name: pd_basis
        data_type: varchar
        description: >-
          'fitted' if the probabilities of default were learned from these data. 'borrowed ranking,
          assumed level' if they come from the reference scorecard.
      - name: exposure
        data_type: double
        description: >-
          The amount owed at the base year's end, if the loan is in the losses, or else zero.
      - name: exposure_without_pd
        data_type: double
        description: >-
          That amount if it is in no loss. Zero unless lender_method is expected_loss, which leaves
          out failed firms and those with no base-year statement.
      - name: exposure_at_risk
        data_type: double
        description: >-
          exposure, if the borrower's probability of default is at or above the champion's
          threshold, or else zero. debt_at_risk instead counts a firm by the share of its simulated
          futures that reach the threshold.
      - name: expected_loss
        data_type: double
        description: Expected loss on a new default in the year; NULL for a loan that is in no loss.
      - name: balance
        data_type: double
        description: >-
          The amount expected to be owed at the year's end. NULL, like all the columns after it, if
          lender_method is expected_loss.
      - name: stage_1_balance
        data_type: double
        description: >-
          The part of it expected to be performing (stage 1 of the accounting standard IFRS 9).
      - name: stage_2_balance
        data_type: double
        description: The part expected to be late or much riskier than when it was lent.
      - {name: stage_3_balance, data_type: double, description: The part expected to be in default.}
      - name: allowance
        data_type: double
        description: "Expected credit loss to be provided for at the year's end."
      - name: write_offs
        data_type: double
        description: The loss on defaults that end in the year.
      - name: impairment_charge
        data_type: double
        description: >-
          The change in the allowance, plus write-offs: the year's cost to the lender's profit. It
          is another measure of loss than expected_loss, so do not add the two.
      - name: loss_given_default
        data_type: double
        description: "Share of the exposure that a default loses in this year of the scenario, unless it is cured."
