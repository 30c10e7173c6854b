version: 2

models:
  - name: rpt_lender_stage
    config: {meta: {tier: detail}}
    description: >
      Balances, moves and allowances by stage. It has no subtotals, so within a scenario and year
      any rows can be added up. One row for each scenario, year, lender_id, sector, stage.
    data_tests:
      - grain:
          name: rpt_lender_stage_grain
          arguments:
            is_finite: true
            columns: [scenario, year, lender_id, sector, stage]
            not_null: [
              is_projected, opening_balance, moved_in, moved_out, resolved, balance, allowance,
              write_offs, impairment_charge,
            ]
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: year, data_type: integer, description: Calendar year.}
      - name: is_projected
        data_type: boolean
        description: "False for the base year, which repeats under every scenario."
      - {name: lender_id, data_type: varchar, description: The lender's id as given.}
      - {name: sector, data_type: varchar, description: "The borrower's sector, by its latest statement."}
      - {name: stage, data_type: integer, description: "1 performing, 2 significantly worse, 3 defaulted."}
      - name: opening_balance
        data_type: double
        description: "The amount owed at the year's start. In the base year, that at its end."
      - {name: moved_in, data_type: double, description: From other stages.}
      - {name: moved_out, data_type: double, description: To other stages.}
      - name: resolved
        data_type: double
        description: "Defaulted loans that leave the book, recovered or written off."
      - {name: balance, data_type: double, description: The amount owed at the year's end.}
      - name: allowance
        data_type: double
        description: Expected credit loss to be provided for at the year's end.
      - name: write_offs
        data_type: double
        description: The loss on defaulted loans that are resolved in the year.
      - {name: impairment_charge, data_type: double, description: "The change in the allowance, plus write-offs."}
      - name: repaid
        data_type: double
        description: "In stages 1 and 2, what falls due. In stage 3, what is recovered on resolved loans."
      - name: new_lending
        data_type: double
        description: "In stages 1 and 2, the renewal of what falls due. In stage 3, what resolved loans had drawn on their lines."
