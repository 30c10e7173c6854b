version: 2

models:
  - name: dim_scenario
    config: {meta: {tier: headline}}
    description: >
      The scenarios, with their years, ranked by how hard they hit firms. One row for each scenario.
    data_tests:
      - grain:
          name: dim_scenario_grain
          arguments:
            columns: [scenario]
            not_null: [
              first_year, last_year, peak_year, severity_rank, is_worst, is_reference,
              severity_measure,
            ]
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: first_year, data_type: integer, description: Its first projected year.}
      - {name: last_year, data_type: integer, description: Its last projected year.}
      - name: peak_year
        data_type: integer
        description: >-
          Its year with the highest mean probability of default (PD). With no default model, that
          with the largest share of debt whose interest is not covered by operating profit. Ties go
          to the later year.
      - name: severity_rank
        data_type: integer
        description: >-
          1 for the scenario with the highest mean PD, averaged over its years. Ties, and runs with
          no default model, go by the share of debt whose interest is not covered, and then by the
          lowest GDP growth.
      - name: is_worst
        data_type: boolean
        description: >-
          Whether severity_rank is 1. Another scenario may still be worse for one firm or lender.
      - name: is_reference
        data_type: boolean
        description: "Whether it is the scenario that what-ifs start from, usually the baseline."
      - name: severity_measure
        data_type: varchar
        description: >-
          What severity_rank goes by in this run: mean_pd, debt_share_cover_below_1 or
          gdp_growth_pct.
      - name: variables_without_effect
        data_type: varchar
        description: "The variables that it moves and that change no headline figure, if any."
