version: 2

models:
  - name: dim_scorecard_sql
    config: {meta: {tier: detail}}
    description: >
      Each scorecard with its calibration, as plain SQL. One row for each model.
    data_tests:
      - grain:
          name: dim_scorecard_sql_grain
          arguments:
            columns: [model]
            not_null: [scoring_sql]
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - name: scoring_sql
        data_type: varchar
        description: "A query that reads fct_feature and returns firm_id, year, score and pd."
