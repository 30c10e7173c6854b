version: 2

models:
  - name: int_spell
    description: >
      The stretches over which a firm is observed with one statement, until its first default.
    data_tests:
      - grain:
          name: int_spell_grain
          arguments:
            columns: [firm_id, start_quarter]
            not_null: [stop_quarter, is_default]

  - name: int_standing
    description: >
      Each sight of a firm, by rating or else by label, and since when it had been watched.

  - name: int_term_feature
    description: The base year's features held for five years, for the Cox model's term structure.
