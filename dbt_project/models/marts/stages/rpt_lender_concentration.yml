version: 2

models:
  - name: rpt_lender_concentration
    config: {meta: {tier: detail}}
    description: >
      Capital if a lender's ten largest paying borrowers or groups failed at the base year's end,
      one after another, apart from any scenario. One row for each lender_id, rank.
    data_tests:
      - grain:
          name: rpt_lender_concentration_grain
          arguments:
            is_finite: true
            columns: [lender_id, rank]
            not_null: [
              counterparty, is_group, firms, exposure_at_default, further_loss, cumulative_loss,
            ]
    columns:
      - {name: lender_id, data_type: varchar, description: The lender's id as given.}
      - {name: rank, data_type: integer, description: By exposure at default.}
      - {name: counterparty, data_type: varchar, description: "The group's id, or else the firm's."}
      - {name: is_group, data_type: boolean, description: Whether it is a group.}
      - name: firms
        data_type: integer
        description: Its firms that borrow from this lender and are not in default.
      - {name: exposure_at_default, data_type: double, description: To them.}
      - name: further_loss
        data_type: double
        description: "The loss on their failure, beyond their opening allowance."
      - {name: cumulative_loss, data_type: double, description: That of this one and all larger ones.}
      - {name: capital_after, data_type: double, description: Capital after missing provisions and that loss.}
      - {name: capital_after_ratio, data_type: double, description: Over the reported risk-weighted assets.}
      - name: shortfall
        data_type: double
        description: "The capital needed to get back to the minimum, or zero."
