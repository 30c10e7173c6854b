version: 2

models:
  - name: fct_firm_stress
    config: {meta: {tier: headline}}
    description: >
      Each firm's default risk and its part of the headline totals, year by year. It holds the
      champion model alone, and no subtotals. Within one scenario and year, the amounts and counts
      add up to those of rpt_stress_summary, as each is weighted by the chance that the firm is
      still there. One row for each scenario, year, firm_id.
    data_tests:
      - grain:
          name: fct_firm_stress_grain
          arguments:
            is_finite: true
            columns: [scenario, year, firm_id]
            not_null: [
              firm_name, sector, size_class, is_worst_scenario, is_peak_year, pd_status, firms,
              firms_negative_equity, debt, debt_with_cover, borrowing_need, operating_profit,
              net_profit,
            ]
    columns:
      - name: scenario
        data_type: varchar
        description: "Name of the scenario. Scenarios are alternatives, so never add across them."
      - name: year
        data_type: integer
        description: A projected year. Debt and counts of firms must not be added across years.
      - {name: firm_id, data_type: varchar, description: "The firm's id as given."}
      - name: firm_name
        data_type: varchar
        description: "The firm's latest name, or its id if it has none. Two firms can share a name."
      - name: sector
        data_type: varchar
        description: "The firm's sector in the base year, which is the last observed year."
      - name: size_class
        data_type: varchar
        description: "micro, small, medium or large, by rank in total assets in the base year."
      - name: is_worst_scenario
        data_type: boolean
        description: "True for one scenario: the one that dim_scenario ranks as the most severe."
      - name: is_peak_year
        data_type: boolean
        description: "True for one year of each scenario: its peak_year in dim_scenario."
      - name: model
        data_type: varchar
        description: >-
          The champion, which is the default model behind the headline results. NULL if there is
          none.
      - name: pd_basis
        data_type: varchar
        description: >-
          'fitted' if the probabilities of default were learned from these data. 'borrowed ranking,
          assumed level' if they come from the reference scorecard.
      - name: pd_status
        data_type: varchar
        description: >-
          counted, or else why the firm has no probability of default (PD) here: failed (it has
          already defaulted for good), no_loan (it has none in the registry) or no_model.
      - name: base_pd
        data_type: double
        description: >-
          Probability of default (PD) within a year, from the base year's statement and before any
          scenario. Do not add it up.
      - name: pd
        data_type: double
        description: >-
          Probability of default in the year, if the firm is there at its start. For a group's mean,
          divide the sum of expected_defaults by that of firms_with_pd.
      - name: cumulative_pd
        data_type: double
        description: Chance of at least one default since the base year. Do not add it up.
      - name: grade
        data_type: varchar
        description: "Grade of pd on the scale of dim_grade, from G01 (safest) to G10."
      - name: main_reason
        data_type: varchar
        description: >-
          What raises the stressed PD most: a ratio of dim_feature, sector, default_status or
          was_in_default (last year's default), macro_overlay (the economy), sector_shocks or
          own_shocks (the firm's own luck).
      - name: firms_with_pd
        data_type: double
        description: >-
          Chance that the firm is there at the start of the year. The sum counts the firms behind
          the PDs. NULL, like the next five columns, unless pd_status is counted.
      - name: expected_defaults
        data_type: double
        description: >-
          pd times firms_with_pd. The sum is the number of firms expected to be in default in the
          year.
      - name: firms_at_risk
        data_type: double
        description: >-
          Chance that it is there and at risk, which means a PD at or above the champion's
          threshold. Its sum over that of firms_with_pd is firm_share_at_risk.
      - name: debt_with_pd
        data_type: double
        description: >-
          Expected financial debt at the start of the year; at its end under the published and
          refined rules.
      - name: pd_weighted_debt
        data_type: double
        description: >-
          The part of that debt expected to be in default in the year, before any recovery. Its sum
          over that of debt_with_pd is debt_weighted_pd.
      - name: debt_at_risk
        data_type: double
        description: >-
          The part of that debt expected to be owed while at risk. Its sum over that of debt_with_pd
          is debt_share_at_risk.
      - name: firms
        data_type: double
        description: >-
          Chance that the firm is still there at the end of the year. The sum counts the firms left.
      - name: firms_negative_equity
        data_type: double
        description: >-
          Chance that it is there with liabilities above its assets. Its sum over that of firms is
          firm_share_negative_equity.
      - name: debt
        data_type: double
        description: >-
          Expected financial debt at the end of the year, counting none if the firm has left.
      - name: debt_with_cover
        data_type: double
        description: >-
          The part of debt whose interest cover (operating profit over financial costs) is known.
      - name: borrowing_need
        data_type: double
        description: Expected gross new debt in the year. It is no shortfall.
      - name: operating_profit
        data_type: double
        description: Expected profit from operating activities in the year.
      - {name: net_profit, data_type: double, description: Expected profit after tax in the year.}
      - name: debt_cover_below_1
        data_type: double
        description: >-
          The part of debt expected to be owed with interest cover below 1; NULL if cover is
          unknown. Its sum over that of debt_with_cover is debt_share_cover_below_1.
      - {name: debt_cover_below_2, data_type: double, description: The same with cover below 2.}
