version: 2

models:
  - name: int_policy_outcome
    description: >
      Each firm's expected outcomes under a scenario with `none` of its policies, with each alone,
      and with `all`.
    data_tests:
      - grain:
          name: int_policy_outcome_grain
          arguments:
            columns: [scenario, policy, firm_id, year]
            not_null: [expected_firms]
