version: 2

models:
  - name: dim_mart
    config: {meta: {tier: detail}}
    description: >
      The marts that come with firmstress, and which to start from. A user's own marts are not
      listed. One row for each mart.
    data_tests:
      - grain:
          name: dim_mart_grain
          arguments:
            columns: [mart]
            not_null: [tier, description]
    columns:
      - {name: mart, data_type: varchar, description: Name of the table.}
      - name: tier
        data_type: varchar
        description: >-
          headline (start with these), detail (what lies behind them) or replication (a table or
          figure of one of the source papers, on these data).
      - name: description
        data_type: varchar
        description: "What the mart holds, and what one of its rows stands for."
