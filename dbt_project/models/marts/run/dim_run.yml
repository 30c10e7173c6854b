version: 2

models:
  - name: dim_run
    config: {meta: {tier: detail}}
    description: >
      What it takes to reproduce this run. One row.
    data_tests:
      - one_row
      - grain:
          name: dim_run_grain
          arguments:
            columns: []
            not_null: [
              started_at, base_year, seed, is_synthetic, is_default_final, settings, input_hashes,
              package_versions, format_version, fit_id, fitted_at, fit_base_year,
            ]
    columns:
      - {name: started_at, data_type: varchar, description: "When the run began, in ISO 8601 and UTC."}
      - {name: base_year, data_type: integer, description: The last observed year.}
      - {name: seed, data_type: integer, description: The random seed.}
      - {name: is_synthetic, data_type: boolean, description: Whether the inputs are invented.}
      - name: is_default_final
        data_type: boolean
        description: "True where labels come from events alone, so no firm recovers."
      - {name: settings, data_type: varchar, description: "Every setting, as JSON."}
      - {name: input_hashes, data_type: varchar, description: "Each input file's SHA-256, as JSON."}
      - {name: package_versions, data_type: varchar, description: "Versions of the software, as JSON."}
      - {name: format_version, data_type: integer, description: Version of the warehouse's format.}
      - name: fit_id
        data_type: varchar
        description: Names the fitted models. Runs with the same id used the same ones.
      - {name: fitted_at, data_type: varchar, description: When the run that fitted them began.}
      - {name: fit_base_year, data_type: integer, description: The last year that they learned from.}
