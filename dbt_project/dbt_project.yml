name: firmstress
profile: firmstress
require-dbt-version: ">=1.11.0"

model-paths: [models, ../models_py/models]
seed-paths: [../seeds]
macro-paths: [../macros]
test-paths: [data_tests]
analysis-paths: [analyses]

# Nothing reads the comment that dbt would work out for each query.
query-comment: null

flags:
  send_anonymous_usage_stats: false

models:
  firmstress:
    # Python models live outside these folders, and take the values at this level.
    +schema: intermediate
    +materialized: table
    staging:
      +schema: staging
      +materialized: view
    marts:
      +schema: marts
      +contract: {enforced: true}
      +persist_docs: {relation: true, columns: true}

seeds:
  firmstress:
    +schema: seeds
    # Or dbt would load a seed into an earlier release's table, which may have other columns.
    +full_refresh: true
