version: 2

models:
  - name: fct_cox_term_structure
    config: {meta: {tier: detail}}
    description: >
      The calibrated cox model's PDs for the firms of the base year, with their ratios held and no
      scenario. One row for each firm_id, horizon.
    data_tests:
      - grain:
          name: fct_cox_term_structure_grain
          arguments:
            is_finite: true
            columns: [firm_id, horizon]
            not_null: [year, pd, cumulative_pd]
      - holds:
          name: term_pds_are_probabilities
          arguments:
            condition: pd between 0 and 1 and cumulative_pd between 0 and 1
    columns:
      - {name: firm_id, data_type: varchar, description: The firm's id as given.}
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: horizon, data_type: integer, description: "Years after the base year, from 1 to 5."}
      - name: pd
        data_type: double
        description: "Chance of being in default in the year; where default is final, given survival until then."
      - name: cumulative_pd
        data_type: double
        description: Chance of at least one year in default since the base year.
