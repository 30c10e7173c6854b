version: 2

models:
  - name: dim_grade
    config: {meta: {tier: detail}}
    description: >
      The rating scale. One row for each grade.
    data_tests:
      - grain:
          name: dim_grade_grain
          arguments:
            is_finite: true
            columns: [grade]
            not_null: [grade_number, from_pd]
    columns:
      - {name: grade, data_type: varchar, description: Grade of the PD on the rating scale.}
      - {name: grade_number, data_type: integer, description: "Its place, from 1 (safest)."}
      - {name: from_pd, data_type: double, description: Lowest PD in the grade.}
      - {name: to_pd, data_type: double, description: PD at which the next grade starts.}
