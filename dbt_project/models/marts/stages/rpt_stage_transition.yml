version: 2

models:
  - name: rpt_stage_transition
    config: {meta: {tier: detail}}
    description: >
      Where a borrower goes in a usual year, as learned from the registry. A given loss_share
      overrides the moves into default. One row for each from_state, is_late, to_state,
      has_reached_default.
    data_tests:
      - grain:
          name: rpt_stage_transition_grain
          arguments:
            is_finite: true
            columns: [from_state, is_late, to_state, has_reached_default]
            not_null: [cases, prior_share, share, stress_slope, weighted_cases]
    columns:
      - {name: from_state, data_type: varchar, description: "sound, watched, late, defaulted or failed."}
      - name: is_late
        data_type: boolean
        description: Whether the firm is late with any lender in the year. Always true out of default.
      - {name: to_state, data_type: varchar, description: "The state at the year's end, or resolved."}
      - name: has_reached_default
        data_type: boolean
        description: "Whether it newly reached 90 days or had a default event, even if it then caught up."
      - {name: cases, data_type: integer, description: "weighted_cases, to the nearest whole number."}
      - {name: prior_share, data_type: double, description: The share assumed before any were seen.}
      - name: share
        data_type: double
        description: "The share used, among those with the same from_state and is_late."
      - {name: stress_slope, data_type: double, description: Change in its log-odds for a unit of stress.}
      - name: weighted_cases
        data_type: double
        description: >-
          Borrowers and years seen to do so. A borrower with several lenders is one case a year,
          shared among them as its debt is.
