selectors:
  - name: new_scenarios
    description: All that changes with the scenarios and the records of loading them. It fits nothing.
    definition:
      union:
        - source:raw.scenarios+
        - source:raw.sector_shocks+
        - source:raw.input_file+
        - source:raw.rejected_row+
        - source:raw.flagged_row+
        - source:raw.check_result+
        - source:raw.notice+
