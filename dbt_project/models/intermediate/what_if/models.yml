version: 2

models:
  - name: int_headline
    description: >
      A formula: the headline measures of firms' expected outcomes and PDs.

  - name: int_reference_path
    description: The scenario that what-ifs add their shocks to.
    data_tests:
      - grain:
          name: int_reference_path_grain
          arguments:
            columns: [year]
            not_null: [scenario]
