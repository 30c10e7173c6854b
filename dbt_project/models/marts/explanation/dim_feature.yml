version: 2

models:
  - name: dim_feature
    config: {meta: {tier: detail}}
    description: >
      The ratios that default models use. One row for each feature.
    data_tests:
      - grain:
          name: dim_feature_grain
          arguments:
            columns: [feature]
            not_null: [family, risk_direction, description]
    columns:
      - {name: feature, data_type: varchar, description: The column of fct_feature.}
      - {name: family, data_type: varchar, description: What it measures.}
      - name: risk_direction
        data_type: integer
        description: "1 where more is riskier, -1 where more is safer, 0 where economics leaves it open."
      - {name: description, data_type: varchar, description: Its definition.}
