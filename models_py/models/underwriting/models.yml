version: 2

models:
  - name: int_sector_group
    description: The underwriting paper's groups of sectors. Any other sector is a group by itself.
    data_tests:
      - grain:
          name: int_sector_group_grain
          arguments:
            columns: [sector]
            not_null: [sector_group]

  - name: int_underwriting_study
    description: The underwriting paper's tables. Empty unless one of its models is fitted.
    config: {tags: [fit]}
    data_tests:
      - grain:
          name: int_underwriting_study_grain
          arguments:
            columns: []
