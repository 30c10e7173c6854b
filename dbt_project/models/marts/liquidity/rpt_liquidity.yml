version: 2

models:
  - name: rpt_liquidity
    config: {meta: {tier: headline}}
    description: >
      Who runs out of cash, and the triage of firms, debt and jobs. History has the zombies alone.
      One row for each scenario, year, breakdown, segment.
    data_tests:
      - grain:
          name: rpt_liquidity_grain
          arguments:
            is_finite: true
            columns: [scenario, year, breakdown, segment]
            not_null: [is_projected, firms, debt]
    columns:
      - {name: scenario, data_type: varchar, description: "Name of the scenario."}
      - {name: year, data_type: integer, description: "Calendar year."}
      - {name: breakdown, data_type: varchar, description: "all, sector or size_class."}
      - {name: segment, data_type: varchar, description: "The sector or size class, or all."}
      - {name: is_projected, data_type: boolean, description: "False for the history, which repeats under every scenario."}
      - {name: firms, data_type: double, description: "Firms that are expected to be there."}
      - {name: debt, data_type: double, description: "Their financial debt."}
      - {name: jobs, data_type: double, description: "Their employees, as in the base year."}
      - {name: debt_due, data_type: double, description: "Debt that falls due in the year."}
      - {name: cash_shortfall, data_type: double, description: "Cash that firms lack before they borrow anew. Do not add years."}
      - {name: firm_share_with_shortfall, data_type: double, description: "Of the firms whose cash is known, the share that lacks some."}
      - {name: debt_share_with_shortfall, data_type: double, description: "The share of their debt that those owe."}
      - {name: firm_share_zombie, data_type: double, description: "Of the firms with three statements running, the share with interest cover below 1 in all."}
      - {name: debt_share_zombie, data_type: double, description: "The share of debt that those owe."}
      - {name: firms_sound, data_type: double, description: "Firms that are in none of the other three classes."}
      - {name: debt_sound, data_type: double, description: "Their financial debt."}
      - {name: jobs_sound, data_type: double, description: "Their employees, as in the base year."}
      - {name: firms_short_of_cash, data_type: double, description: "Firms that are viable and solvent, but lack cash."}
      - {name: debt_short_of_cash, data_type: double, description: "Their financial debt."}
      - {name: jobs_short_of_cash, data_type: double, description: "Their employees, as in the base year."}
      - {name: firms_insolvent, data_type: double, description: "Firms that are viable, but have negative equity."}
      - {name: debt_insolvent, data_type: double, description: "Their financial debt."}
      - {name: jobs_insolvent, data_type: double, description: "Their employees, as in the base year."}
      - {name: firms_unviable, data_type: double, description: "Firms that are zombies, and would be in a neutral economy too."}
      - {name: debt_unviable, data_type: double, description: "Their financial debt."}
      - {name: jobs_unviable, data_type: double, description: "Their employees, as in the base year."}
      - {name: equity_gap, data_type: double, description: "Equity that would bring every firm up to minimum_equity_share of its assets."}
