version: 2

models:
  - name: rpt_lender_capital
    config: {meta: {tier: headline}}
    description: >
      Each lender's charges and capital, year by year. Capital needs the lenders table, and a ratio
      its risk_weighted_assets. One row for each scenario, year, lender_id.
    data_tests:
      - grain:
          name: rpt_lender_capital_grain
          arguments:
            is_finite: true
            columns: [scenario, year, lender_id]
            not_null: [
              is_projected, balance, allowance, performing_allowance, write_offs,
              impairment_charge, missing_provisions, spare_provisions_used, pre_provision_income,
              tax, dividends, minimum_ratio, is_lowest,
            ]
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: lender_id, data_type: varchar, description: The lender's id as given.}
      - name: is_projected
        data_type: boolean
        description: "False for the base year, which repeats under every scenario."
      - {name: balance, data_type: double, description: The amount owed at the year's end.}
      - {name: defaulted_balance, data_type: double, description: The part of it in stage 3. NULL with exposures.}
      - name: allowance
        data_type: double
        description: Expected credit loss to be provided for at the year's end.
      - {name: performing_allowance, data_type: double, description: The part of it in stages 1 and 2.}
      - name: write_offs
        data_type: double
        description: The loss on defaulted loans that are resolved in the year.
      - {name: impairment_charge, data_type: double, description: "The change in the allowance, plus write-offs."}
      - name: missing_provisions
        data_type: double
        description: What the provisions held, less any tied to a default, fall short of the opening allowance. It is charged in the base year.
      - name: spare_provisions_used
        data_type: double
        description: Charges absorbed by provisions held beyond the opening allowance.
      - name: pre_provision_income
        data_type: double
        description: Profit before provisions and tax; zero if not given.
      - {name: tax, data_type: double, description: "On the year's profit, if there is one."}
      - {name: dividends, data_type: double, description: The part of the profit after tax that is paid out.}
      - {name: reported_capital, data_type: double, description: Capital as given for the base year.}
      - name: capital
        data_type: double
        description: "At the year's end. In the base year, after missing_provisions."
      - {name: reported_risk_weighted_assets, data_type: double, description: As given for the base year.}
      - {name: risk_weighted_assets, data_type: double, description: At the year's end.}
      - {name: reported_ratio, data_type: double, description: "Capital over risk-weighted assets, as reported."}
      - {name: capital_ratio, data_type: double, description: capital over risk_weighted_assets.}
      - {name: minimum_ratio, data_type: double, description: The least capital ratio allowed.}
      - name: shortfall
        data_type: double
        description: "The capital needed to get back to the minimum, or zero."
      - name: is_lowest
        data_type: boolean
        description: "The projected year with the scenario's lowest ratio or, with no ratio, its lowest capital."
      - name: other_losses
        data_type: double
        description: "Losses on all but the loans to firms, as given."
      - name: capital_ratio_low
        data_type: double
        description: "Lower end of the capital ratio's 90% interval."
      - name: capital_ratio_high
        data_type: double
        description: "Its upper end."
      - name: loss_given_default
        data_type: double
        description: "Share of the exposure that a default loses in this year of the scenario, unless it is cured."
      - name: breach_chance
        data_type: double
        description: "Chance of being below the minimum in this year or an earlier one."
      - {name: guarantee_receipts, data_type: double, description: Its expected loss in the year that a public guarantee pays.}
