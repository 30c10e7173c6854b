version: 2

models:
  - name: rpt_system_capital
    config: {meta: {tier: headline}}
    description: >
      The charges and capital of all lenders together, year by year. Its ratios are over the lenders
      that have one. One row for each scenario, year.
    data_tests:
      - grain:
          name: rpt_system_capital_grain
          arguments:
            is_finite: true
            columns: [scenario, year]
            not_null: [
              is_projected, lenders, lenders_with_ratio, lenders_below_minimum, balance,
              allowance, write_offs, impairment_charge, missing_provisions,
              pre_provision_income, pd_basis, lenders_ever_below_minimum,
            ]
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: year, data_type: integer, description: Calendar year.}
      - name: is_projected
        data_type: boolean
        description: "False for the base year, which repeats under every scenario."
      - {name: lenders, data_type: integer, description: Lenders with loans.}
      - name: lenders_with_ratio
        data_type: integer
        description: Those that give capital and risk-weighted assets.
      - {name: lenders_below_minimum, data_type: integer, description: Those with a shortfall in this year.}
      - {name: balance, data_type: double, description: The amount owed at the year's end.}
      - {name: defaulted_balance, data_type: double, description: The part of it in stage 3. NULL with exposures.}
      - name: allowance
        data_type: double
        description: Expected credit loss to be provided for at the year's end.
      - name: write_offs
        data_type: double
        description: The loss on defaulted loans that are resolved in the year.
      - {name: impairment_charge, data_type: double, description: "The change in the allowance, plus write-offs."}
      - name: missing_provisions
        data_type: double
        description: What the provisions held fall short of the opening allowance. It is charged in the base year.
      - name: pre_provision_income
        data_type: double
        description: Profit before provisions and tax; zero if not given.
      - {name: capital, data_type: double, description: "At the year's end, of the lenders that give it."}
      - {name: shortfall, data_type: double, description: The sum of the lenders' own. No surplus offsets it.}
      - {name: reported_ratio, data_type: double, description: "Capital over risk-weighted assets, as reported."}
      - {name: capital_ratio, data_type: double, description: Capital over risk-weighted assets.}
      - name: minimum_ratio
        data_type: double
        description: "The lenders' minimums, weighted by risk-weighted assets."
      - name: pd_basis
        data_type: varchar
        description: "'fitted', or 'borrowed ranking, assumed level' for the reference scorecard."
      - name: lenders_ever_below_minimum
        data_type: integer
        description: Those with a shortfall in any year of the scenario, or in the base year.
      - name: other_losses
        data_type: double
        description: "Losses on all but the loans to firms, as given."
      - name: capital_ratio_low
        data_type: double
        description: "Lower end of the capital ratio's 90% interval."
      - name: capital_ratio_high
        data_type: double
        description: "Its upper end."
