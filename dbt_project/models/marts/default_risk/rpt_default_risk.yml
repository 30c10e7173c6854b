version: 2

models:
  - name: rpt_default_risk
    config: {meta: {tier: detail}}
    description: >
      Stressed default risk under every fitted model, over the firms that can default and have not
      already failed for good. One row for each scenario, model, year, breakdown, segment.
    data_tests:
      - grain:
          name: rpt_default_risk_grain
          arguments:
            is_finite: true
            columns: [scenario, model, year, breakdown, segment]
            not_null: [
              is_champion, firms, debt, median_pd, mean_cumulative_pd, firms_at_risk, debt_at_risk,
              pd_weighted_debt, pd_basis, mean_pd, firm_share_at_risk,
            ]
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: model, data_type: varchar, description: Name of the default model.}
      - {name: year, data_type: integer, description: Calendar year.}
      - name: breakdown
        data_type: varchar
        description: "all, sector or size_class. Filter on it before adding rows up."
      - {name: segment, data_type: varchar, description: "The sector or size class, or all."}
      - {name: is_champion, data_type: boolean, description: Whether this is the model behind the headline marts.}
      - {name: firms, data_type: integer, description: Firms expected to be there at the start of the year.}
      - {name: debt, data_type: double, description: "Their financial debt then; under the published and refined rules, at the end of the year."}
      - {name: mean_pd, data_type: double, description: Mean PD.}
      - {name: median_pd, data_type: double, description: Median PD.}
      - {name: debt_weighted_pd, data_type: double, description: PD weighted by that debt.}
      - {name: mean_cumulative_pd, data_type: double, description: Mean chance of a default since the base year.}
      - {name: firms_at_risk, data_type: integer, description: Firms at or above the model's threshold.}
      - {name: debt_at_risk, data_type: double, description: Their debt.}
      - name: firm_share_at_risk
        data_type: double
        description: "Share of firms at or above the model's threshold."
      - name: debt_share_at_risk
        data_type: double
        description: "Their share of debt."
      - name: mean_pd_mc_error
        data_type: double
        description: "Monte Carlo standard error of mean_pd."
      - name: debt_weighted_pd_mc_error
        data_type: double
        description: "Monte Carlo standard error of debt_weighted_pd."
      - name: firm_share_at_risk_mc_error
        data_type: double
        description: "Monte Carlo standard error of firm_share_at_risk."
      - name: debt_share_at_risk_mc_error
        data_type: double
        description: "Monte Carlo standard error of debt_share_at_risk."
      - name: pd_weighted_debt
        data_type: double
        description: "Each firm's debt times its PD, summed: the debt expected to default in the year."
      - name: mean_pd_low
        data_type: double
        description: "Lower end of the 90% interval of mean_pd, from the macro slopes, the level, a year's luck and the choice of model."
      - name: mean_pd_high
        data_type: double
        description: "Its upper end."
      - name: debt_weighted_pd_low
        data_type: double
        description: "Lower end of the 90% interval of debt_weighted_pd, from the same."
      - name: debt_weighted_pd_high
        data_type: double
        description: "Its upper end."
      - name: default_rate_low
        data_type: double
        description: "Lower end of the 90% interval of the default rate that would be observed, which adds the luck of single firms."
      - name: default_rate_high
        data_type: double
        description: "Its upper end."
      - name: pd_basis
        data_type: varchar
        description: "'fitted', or 'borrowed ranking, assumed level' for the reference scorecard."
      - {name: firm_share_at_risk_low, data_type: double, description: Lower end of the 90% interval of firm_share_at_risk.}
      - {name: firm_share_at_risk_high, data_type: double, description: Its upper end.}
      - {name: debt_share_at_risk_low, data_type: double, description: Lower end of the 90% interval of debt_share_at_risk.}
      - {name: debt_share_at_risk_high, data_type: double, description: Its upper end.}
      - {name: pd_weighted_debt_low, data_type: double, description: Lower end of the 90% interval of pd_weighted_debt.}
      - {name: pd_weighted_debt_high, data_type: double, description: Its upper end.}
      - name: unanchored_mean_pd
        data_type: double
        description: "mean_pd without the anchor to the economy's credit cycle. NULL where there is none."
