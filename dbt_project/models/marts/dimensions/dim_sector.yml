version: 2

models:
  - name: dim_sector
    config: {meta: {tier: detail}}
    description: >
      Every sector that a firm has been in, and unclassified. One row for each sector.
    data_tests:
      - grain:
          name: dim_sector_grain
          arguments:
            columns: [sector]
            not_null: [sector_name, is_standard]
    columns:
      - {name: sector, data_type: varchar, description: The sector as the other marts spell it.}
      - name: sector_name
        data_type: varchar
        description: "The same, for display. A user's own sector names are left as they are."
      - name: is_standard
        data_type: boolean
        description: Whether it is one of the 14 standard sectors.
