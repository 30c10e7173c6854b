version: 2

models:
  - name: dim_lender
    config: {meta: {tier: detail}}
    description: >
      Every lender that has loans at the base year's end or is in the lenders table. One row for
      each lender_id.
    data_tests:
      - grain:
          name: dim_lender_grain
          arguments:
            columns: [lender_id]
            not_null: [has_loans, has_capital]
    columns:
      - name: lender_id
        data_type: varchar
        description: "The lender's id as given, or unknown for loans that name none."
      - name: has_loans
        data_type: boolean
        description: "Whether the registry shows it with loans at the base year's end."
      - name: has_capital
        data_type: boolean
        description: "Whether its capital was given. If not, it has losses but no capital ratio."
