version: 2

models:
  - name: rpt_portfolio_loss
    config: {meta: {tier: detail}}
    description: >
      One year's credit losses on the whole system's loans, by the one-factor model. One row for
      each scenario, model, year, portfolio.
    data_tests:
      - grain:
          name: rpt_portfolio_loss_grain
          arguments:
            is_finite: true
            columns: [scenario, model, year, portfolio]
            not_null: [
              exposure, loss_pd, provisions, value_at_risk, expected_shortfall, economic_capital,
              default_definition, loss_share, loss_given_default, confidence, pd_basis,
            ]
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: model, data_type: varchar, description: "The champion, or bottom_up for the simulated risk factors."}
      - name: portfolio
        data_type: varchar
        description: "real (each firm's PD and exposure), stylised (10,000 loans at the smoothed median PD) or closed_form."
      - {name: exposure, data_type: double, description: Base-year exposure to the firms that have a PD.}
      - name: loss_pd
        data_type: double
        description: "Probability of a default that causes a loss, weighted by exposure."
      - {name: provisions, data_type: double, description: Expected loss.}
      - {name: value_at_risk, data_type: double, description: Loss at the confidence level.}
      - {name: value_at_risk_low, data_type: double, description: Lower end of its 95% sampling interval.}
      - {name: value_at_risk_high, data_type: double, description: Upper end.}
      - {name: expected_shortfall, data_type: double, description: Mean loss beyond the value at risk.}
      - {name: economic_capital, data_type: double, description: Value at risk less provisions.}
      - {name: provisions_to_gdp, data_type: double, description: As a share of the base year's nominal GDP.}
      - {name: value_at_risk_to_gdp, data_type: double, description: As a share of the base year's nominal GDP.}
      - {name: expected_shortfall_to_gdp, data_type: double, description: As a share of the base year's nominal GDP.}
      - {name: economic_capital_to_gdp, data_type: double, description: As a share of the base year's nominal GDP.}
      - {name: default_definition, data_type: varchar, description: What counts as a default.}
      - {name: loss_share, data_type: double, description: Share of defaults taken to cause a loss.}
      - {name: loss_given_default, data_type: double, description: Share of an exposure that such a default loses.}
      - {name: confidence, data_type: double, description: Confidence level of the value at risk.}
      - name: provisions_low
        data_type: double
        description: "For the real portfolio, the lower end of the provisions' 90% interval, from that of the PDs."
      - name: provisions_high
        data_type: double
        description: "Its upper end."
      - name: pd_basis
        data_type: varchar
        description: "'fitted', or 'borrowed ranking, assumed level' for the reference scorecard."
      - name: unanchored_provisions
        data_type: double
        description: "Expected loss without the anchor to the economy's loss rate. NULL where there is none."
