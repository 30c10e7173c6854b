selectors:
  - name: new_scenarios
    description: All that changes with the scenarios and the records of loading them. It fits nothing.
    definition:
      union:
        - source:raw.scenarios+
        - source:raw.sector_shocks+
        - source:raw.unchanged_scenario+
        - source:raw.input_file+
        - source:raw.rejected_row+
        - source:raw.flagged_row+
        - source:raw.check_result+
        - source:raw.notice+

  - name: new_assumptions
    description: >
      All that could change with the inputs and settings that no fit reads: whatever is neither
      tagged `fit` nor behind such a model.
    definition:
      union:
        - "fqn:*"
        - exclude:
            - {method: tag, value: fit, parents: true, indirect_selection: cautious}

  - name: new_format
    description: All that the SQL of a new release can work out again from the stored fits.
    definition:
      union:
        - "fqn:*"
        - exclude:
            - {method: tag, value: fit, indirect_selection: cautious}
