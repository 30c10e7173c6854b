version: 2

models:
  - name: fct_pd
    config: {meta: {tier: detail}}
    description: >
      Stressed probabilities of default. Where default is final, pd is conditional on surviving to
      the year. One row for each scenario, model, firm_id, year.
    data_tests:
      - grain:
          name: fct_pd_grain
          arguments:
            is_finite: true
            columns: [scenario, model, firm_id, year]
            not_null: [
              sector, size_class, pd, is_at_risk, cumulative_pd, financial_debt, base_pd, grade,
              has_failed, draws, chance_of_presence, chance_at_risk, can_default, pd_basis,
              exposed_debt,
            ]
      - holds:
          name: stressed_pds_are_probabilities
          arguments:
            condition: pd between 0 and 1 and cumulative_pd between 0 and 1 and grade is not null
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: model, data_type: varchar, description: Name of the default model.}
      - {name: firm_id, data_type: varchar, description: The firm's id as given.}
      - {name: year, data_type: integer, description: Calendar year.}
      - name: sector
        data_type: varchar
        description: "One of the 14 sectors, the user's own sector name, or unclassified."
      - {name: size_class, data_type: varchar, description: "micro, small, medium or large, by rank in total assets."}
      - {name: pd, data_type: double, description: "Calibrated probability of default in the year, as a mean over the firm's paths."}
      - name: is_at_risk
        data_type: boolean
        description: Whether pd is at or above the threshold. The headline shares count chance_at_risk instead.
      - {name: cumulative_pd, data_type: double, description: Chance of at least one default since the base year.}
      - {name: financial_debt, data_type: double, description: The firm's central projected debt at the end of the year.}
      - {name: base_pd, data_type: double, description: "The one-year PD from the base year's statement, before any scenario."}
      - {name: grade, data_type: varchar, description: Grade of the PD on the rating scale.}
      - {name: has_failed, data_type: boolean, description: "It defaulted for good by the base year, so its PD is 1."}
      - name: draws
        data_type: integer
        description: "Paths that were scored. Challengers get fewer than the champion."
      - name: chance_of_presence
        data_type: double
        description: "Chance that the firm is still there at the start of the year: its weight in mean_pd."
      - name: chance_at_risk
        data_type: double
        description: "Chance over its paths that the firm is at or above the threshold."
      - name: can_default
        data_type: boolean
        description: "False for a firm with no loan in the registry. Its PD is what it would have with one, and is in no headline."
      - name: pd_low
        data_type: double
        description: "Lower end of the PD's 90% interval from the economy-wide uncertainty alone."
      - name: pd_high
        data_type: double
        description: "Its upper end."
      - name: pd_basis
        data_type: varchar
        description: "'fitted', or 'borrowed ranking, assumed level' for the reference scorecard."
      - name: exposed_debt
        data_type: double
        description: "The debt that the PD applies to: at the start of the year, as a mean over the paths. Under the published and refined rules, financial_debt."
      - name: unanchored_pd
        data_type: double
        description: "pd without the anchor to the economy's credit cycle. NULL where there is none."
