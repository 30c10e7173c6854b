version: 2

models:
  - name: rpt_lender_contributor
    config: {meta: {tier: detail}}
    description: >
      The ten firms that add most to each lender's expected loss. One row for each scenario, year,
      lender_id, rank.
    data_tests:
      - grain:
          name: rpt_lender_contributor_grain
          arguments:
            is_finite: true
            columns: [scenario, year, lender_id, rank]
            not_null: [
              firm_id, pd, exposure, expected_loss, default_definition, loss_share,
              loss_given_default,
            ]
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: lender_id, data_type: varchar, description: The lender's id as given.}
      - {name: firm_id, data_type: varchar, description: The firm's id as given.}
      - {name: pd, data_type: double, description: Calibrated probability of default in the year.}
      - {name: rank, data_type: integer, description: 1 for the largest.}
      - {name: exposure, data_type: double, description: The lender's exposure to the firm.}
      - {name: expected_loss, data_type: double, description: Expected loss on it in the year.}
      - {name: default_definition, data_type: varchar, description: What counts as a default.}
      - {name: loss_share, data_type: double, description: Share of defaults taken to cause a loss.}
      - {name: loss_given_default, data_type: double, description: Share of an exposure that such a default loses.}
