version: 2

models:
  - name: fct_default_label
    config: {meta: {tier: detail}}
    description: >
      Observed outcomes. A firm-year that was not observed has no row. One row for each firm_id,
      year.
    data_tests:
      - grain:
          name: fct_default_label_grain
          arguments:
            columns: [firm_id, year]
            not_null: [is_default, is_representative]
      - holds:
          name: fct_default_label_is_known
          arguments:
            condition: is_default is not null
    columns:
      - {name: firm_id, data_type: varchar, description: The firm's id as given.}
      - {name: year, data_type: integer, description: Calendar year.}
      - {name: is_default, data_type: boolean, description: Whether the firm was in default in the year.}
      - name: is_representative
        data_type: boolean
        description: >
          False for a default event of a firm that was in the registry neither that year nor the one before,
          and in a year after the base year that the registry has not finished.
          Its sound peers are unobserved, so it enters no model and no default rate.
