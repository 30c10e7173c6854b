version: 2

models:
  - name: rpt_grade_migration
    config: {meta: {tier: detail}}
    description: >
      Moves on the rating scale under the champion, from the grade of base_pd to that of the
      stressed PD. One row for each scenario, year, from_grade, to_grade.
    data_tests:
      - grain:
          name: rpt_grade_migration_grain
          arguments:
            is_finite: true
            columns: [scenario, year, from_grade, to_grade]
            not_null: [model, firms, debt, share]
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: model, data_type: varchar, description: Name of the default model.}
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: firms, data_type: integer, description: Number of firms.}
      - {name: debt, data_type: double, description: Their financial debt.}
      - {name: from_grade, data_type: varchar, description: Grade before any scenario.}
      - {name: to_grade, data_type: varchar, description: Grade in the year.}
      - {name: share, data_type: double, description: Share of the firms that started in from_grade.}
