version: 2

models:
  - name: rpt_weak_tail
    config: {meta: {tier: replication}}
    description: >
      Firms grouped by their risk on six indicators, with each group's median and share of debt. One
      row for each scenario, year, indicator, breakdown, segment, tail.
    data_tests:
      - grain:
          name: rpt_weak_tail_grain
          arguments:
            is_finite: true
            columns: [scenario, year, indicator, breakdown, segment, tail]
            not_null: [is_projected, firms, debt, median]
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: year, data_type: integer, description: Calendar year.}
      - name: is_projected
        data_type: boolean
        description: "False for observed years, which repeat under every scenario."
      - {name: firms, data_type: integer, description: Number of firms.}
      - {name: debt, data_type: double, description: Their financial debt.}
      - name: indicator
        data_type: varchar
        description: "leverage, effective_interest_rate, short_term_liability_share, roa, sales_growth or cash_to_debt."
      - {name: breakdown, data_type: varchar, description: all or sector.}
      - {name: segment, data_type: varchar, description: "The sector, or all."}
      - name: tail
        data_type: varchar
        description: "extreme (riskiest 20%), moderate (next 15%), low (next 15%) or strong (the safer half)."
      - {name: median, data_type: double, description: The group's median.}
      - {name: debt_share, data_type: double, description: Its share of the segment's debt.}
