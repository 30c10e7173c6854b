version: 2

models:
  - name: fct_firm_risk
    config: {meta: {tier: headline}}
    description: >
      Each firm as it stands in the base year, and in the peak year of the worst scenario. Nothing
      is stacked, so amounts can be added over any rows. It holds the champion model alone, and the
      firms that filed for the base year. One row for each firm_id.
    data_tests:
      - grain:
          name: fct_firm_risk_grain
          arguments:
            is_finite: true
            columns: [firm_id]
            not_null: [
              firm_name, sector, size_class, base_year, total_assets, equity, financial_debt,
              operating_profit, net_profit, pd_status, worst_scenario, peak_year,
              stressed_debt_with_cover,
            ]
    columns:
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
      - name: base_year
        data_type: integer
        description: "The last observed year, which the next eleven columns describe."
      - {name: total_assets, data_type: double, description: Total assets.}
      - {name: equity, data_type: double, description: Equity.}
      - {name: financial_debt, data_type: double, description: Short-term plus long-term debt.}
      - {name: sales, data_type: double, description: Operating revenue.}
      - {name: operating_profit, data_type: double, description: Profit from operating activities.}
      - {name: net_profit, data_type: double, description: Profit after tax.}
      - name: leverage
        data_type: double
        description: Financial debt over total assets. Do not add it up.
      - name: interest_cover
        data_type: double
        description: >-
          Operating profit over financial costs; NULL with no such costs. Do not add it up.
      - name: debt_with_cover
        data_type: double
        description: "Its financial debt, if its financial costs are known, even as zero."
      - name: debt_cover_below_1
        data_type: double
        description: >-
          The same, if operating profit is less than those costs, or else zero. The observed share
          of debt with interest not covered is its sum over that of debt_with_cover.
      - name: was_in_default
        data_type: boolean
        description: Whether it was in default in the base year; NULL if that was not observed.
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
      - name: worst_scenario
        data_type: varchar
        description: >-
          The scenario of the stressed columns. It is the same for all firms: see dim_scenario.
      - name: peak_year
        data_type: integer
        description: The year of the stressed columns. It is the same for all firms.
      - name: stressed_pd
        data_type: double
        description: >-
          Probability of default in that year, if the firm is there at its start. For a group's
          mean, divide the sum of stressed_expected_defaults by that of stressed_firms_with_pd.
      - name: stressed_grade
        data_type: varchar
        description: "Grade of stressed_pd on the scale of dim_grade, from G01 (safest) to G10."
      - name: stressed_firms_with_pd
        data_type: double
        description: >-
          Chance that the firm is there at the start of that year. NULL, like the next four columns,
          unless pd_status is counted.
      - name: stressed_expected_defaults
        data_type: double
        description: >-
          stressed_pd times that chance. The sum is the number of firms expected to be in default in
          that year.
      - name: stressed_debt_with_pd
        data_type: double
        description: >-
          Expected financial debt at the start of that year; at its end under the published and
          refined rules. Use it as the whole for the next two columns.
      - name: stressed_pd_weighted_debt
        data_type: double
        description: "The part of it expected to be in default in that year, before any recovery."
      - name: stressed_debt_at_risk
        data_type: double
        description: >-
          The part of it expected to be owed with a PD at or above the champion's threshold.
      - name: stressed_debt_with_cover
        data_type: double
        description: >-
          Expected financial debt at the end of that year, where interest cover is known. Use it as
          the whole for the next column.
      - name: stressed_debt_cover_below_1
        data_type: double
        description: >-
          The part of it expected to be owed with operating profit short of financial costs; NULL if
          cover is unknown.
      - name: main_reason
        data_type: varchar
        description: >-
          What raises the stressed PD most: a ratio of dim_feature, sector, default_status or
          was_in_default (last year's default), macro_overlay (the economy), sector_shocks or
          own_shocks (the firm's own luck).
