version: 2

models:
  - name: fct_exposure
    config: {meta: {tier: detail}}
    description: >
      Registry balances in each lender's last report of the base year. One row for each lender_id,
      firm_id.
    data_tests:
      - grain:
          name: fct_exposure_grain
          arguments:
            is_finite: true
            columns: [lender_id, firm_id]
            not_null: [report_date, exposure, has_statement]
    columns:
      - {name: lender_id, data_type: varchar, description: The lender's id as given.}
      - {name: firm_id, data_type: varchar, description: The firm's id as given.}
      - {name: report_date, data_type: date, description: Date of the latest report.}
      - {name: exposure, data_type: double, description: Sum of the loans' balances.}
      - name: has_statement
        data_type: boolean
        description: "Whether the firm filed for the base year, and so has a PD."
