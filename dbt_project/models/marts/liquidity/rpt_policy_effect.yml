version: 2

models:
  - name: rpt_policy_effect
    config: {meta: {tier: detail}}
    description: >
      Each policy against the same scenario with none. Empty without policies. One row for each
      scenario, year, policy, breakdown, segment.
    data_tests:
      - grain:
          name: rpt_policy_effect_grain
          arguments:
            is_finite: true
            columns: [scenario, year, policy, breakdown, segment]
            not_null: [fiscal_cost, aid, still_deferred]
    columns:
      - {name: scenario, data_type: varchar, description: "Name of the scenario."}
      - {name: year, data_type: integer, description: "Calendar year."}
      - {name: breakdown, data_type: varchar, description: "all, sector or size_class."}
      - {name: segment, data_type: varchar, description: "The sector or size class, or all."}
      - {name: policy, data_type: varchar, description: "One policy alone, or all together."}
      - {name: defaults_without, data_type: double, description: "Expected defaults in the year with no policy."}
      - {name: defaults_with, data_type: double, description: "The same with this one."}
      - {name: defaults_avoided, data_type: double, description: "The first less the second."}
      - {name: jobs_kept, data_type: double, description: "Employees of the firms whose default is avoided, times the share of defaults that end in a loss."}
      - {name: cash_shortfall_without, data_type: double, description: "Cash that firms lack with no policy."}
      - {name: cash_shortfall_with, data_type: double, description: "The same with this one."}
      - {name: lender_loss_without, data_type: double, description: "Lenders' expected loss on these firms with no policy, scaled from the published one by PDs."}
      - {name: lender_loss_with, data_type: double, description: "The same with this one, net of guarantees."}
      - {name: aid, data_type: double, description: "Grants and wage subsidies paid."}
      - {name: guarantee_claims, data_type: double, description: "Lenders' losses that the state pays."}
      - {name: tax_deferred, data_type: double, description: "Tax deferred in the year, less that repaid."}
      - {name: debt_service_deferred, data_type: double, description: "Interest and principal deferred in the year, less that repaid."}
      - {name: still_deferred, data_type: double, description: "What is left of both at the year's end."}
      - {name: tax_lost, data_type: double, description: "Deferred tax that the year's defaults do not repay."}
      - {name: fiscal_cost, data_type: double, description: "Aid, claims, net deferred tax and tax lost. It is negative when tax comes back."}
      - {name: cost_not_needed, data_type: double, description: "Aid and tax deferred for firms that would have been sound."}
      - {name: cost_unviable, data_type: double, description: "The same, and claims, for firms that are unviable."}
      - {name: wasted_share, data_type: double, description: "Those two parts' share of the year's outlays."}
