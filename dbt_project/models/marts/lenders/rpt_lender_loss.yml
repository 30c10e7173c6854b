version: 2

models:
  - name: rpt_lender_loss
    config: {meta: {tier: detail}}
    description: >
      Each lender's credit risk under the champion, and its capital where the lenders table gives
      it. One row for each scenario, year, lender_id.
    data_tests:
      - grain:
          name: rpt_lender_loss_grain
          arguments:
            is_finite: true
            columns: [scenario, year, lender_id]
            not_null: [
              model, firms, exposure, exposure_without_pd, exposure_at_risk, expected_loss,
              cumulative_expected_loss, value_at_risk, expected_shortfall, unexpected_loss,
              default_definition, loss_share, loss_given_default,
              confidence, pd_basis,
            ]
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: model, data_type: varchar, description: Name of the default model.}
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: lender_id, data_type: varchar, description: The lender's id as given.}
      - {name: firms, data_type: integer, description: Its borrowers in the loss.}
      - {name: exposure, data_type: double, description: Base-year exposure to them.}
      - {name: exposure_without_pd, data_type: double, description: "Exposure that is in no loss: none, unless lender_method is expected_loss."}
      - name: exposure_at_risk
        data_type: double
        description: "All exposure to firms whose mean PD reaches the threshold. Unlike debt at risk, it counts a firm wholly or not at all."
      - {name: expected_loss, data_type: double, description: Expected loss on the year's new defaults.}
      - {name: cumulative_expected_loss, data_type: double, description: Expected loss since the base year.}
      - name: value_at_risk
        data_type: double
        description: "The year's loss at the confidence level, for this lender alone."
      - {name: expected_shortfall, data_type: double, description: Mean loss beyond it.}
      - {name: unexpected_loss, data_type: double, description: "Value at risk less expected loss, or zero."}
      - {name: herfindahl, data_type: double, description: Sum of squared exposure shares.}
      - {name: top_10_share, data_type: double, description: Share of the ten largest borrowers.}
      - {name: capital, data_type: double, description: Capital in the base year.}
      - {name: provisions, data_type: double, description: Provisions in the base year.}
      - name: capital_after
        data_type: double
        description: >
          Capital at the year's end, as in rpt_lender_capital. With lender_method expected_loss, it is
          capital less the cumulative expected loss beyond provisions.
      - {name: capital_after_tail, data_type: double, description: The same with the year's unexpected loss too.}
      - {name: capital_ratio, data_type: double, description: capital over base-year risk-weighted assets.}
      - {name: capital_after_ratio, data_type: double, description: capital_after over that year's risk-weighted assets.}
      - name: capital_after_tail_ratio
        data_type: double
        description: capital_after_tail over that year's risk-weighted assets.
      - {name: default_definition, data_type: varchar, description: What counts as a default.}
      - {name: loss_share, data_type: double, description: Share of its expected defaults that cause a loss.}
      - {name: loss_given_default, data_type: double, description: Share of an exposure that such a default loses.}
      - {name: confidence, data_type: double, description: Confidence level of the value at risk.}
      - name: expected_loss_low
        data_type: double
        description: "Lower end of the expected loss's 90% interval, from that of the PDs."
      - name: expected_loss_high
        data_type: double
        description: "Its upper end."
      - name: cumulative_expected_loss_low
        data_type: double
        description: "Sum of the lower ends, as if every year were at its own."
      - name: cumulative_expected_loss_high
        data_type: double
        description: "Sum of the upper ends."
      - name: pd_basis
        data_type: varchar
        description: "'fitted', or 'borrowed ranking, assumed level' for the reference scorecard."
      - name: unanchored_expected_loss
        data_type: double
        description: "Expected loss without the anchor to the economy's loss rate. NULL where there is none."
      - name: loss_record
        data_type: double
        description: "With exposures, what its past write-offs multiply its losses by."
