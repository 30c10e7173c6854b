version: 2

models:
  - name: rpt_stage_flow
    config: {meta: {tier: detail}}
    description: >
      The balances that move between stages from one year's end to the next. One row for each
      scenario, year, lender_id, from_stage, destination.
    data_tests:
      - grain:
          name: rpt_stage_flow_grain
          arguments:
            is_finite: true
            columns: [scenario, year, lender_id, from_stage, destination]
            not_null: [balance]
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: lender_id, data_type: varchar, description: The lender's id as given.}
      - {name: from_stage, data_type: integer, description: The stage at the year's start.}
      - name: destination
        data_type: varchar
        description: "The stage at its end, or resolved. A move out of stage 3 to another is a cure."
      - {name: balance, data_type: double, description: The amount that moves.}
