version: 2

models:
  - name: rpt_lender_buffer
    config: {meta: {tier: replication}}
    description: >
      Buffers held against those required, as means over a scenario's years (Chan-Lau and others,
      Table 3). Filter on is_system before adding rows up. One row for each scenario, lender_id.
    data_tests:
      - grain:
          name: rpt_lender_buffer_grain
          arguments:
            is_finite: true
            columns: [scenario, lender_id]
            nullable: [lender_id]
            not_null: [
              is_system, provisions_held, provisions_tied, provisions_required, expected_loss,
              capital_required,
            ]
    columns:
      - {name: scenario, data_type: varchar, description: Name of the scenario.}
      - {name: lender_id, data_type: varchar, description: "The lender's id, or NULL for the system."}
      - {name: is_system, data_type: boolean, description: Whether the row is of all lenders together.}
      - {name: provisions_held, data_type: double, description: "Against loans to firms, in the base year."}
      - name: provisions_tied
        data_type: double
        description: "The part held on defaulted loans beyond their allowance, which covers no other loan."
      - {name: provisions_required, data_type: double, description: The allowance.}
      - name: expected_loss
        data_type: double
        description: "On a year's new defaults, which Chan-Lau and others take as the provisions required."
      - name: capital_held
        data_type: double
        description: "Base-year capital, times these loans' share of total_loans where that is given."
      - name: capital_required
        data_type: double
        description: "Economic capital: value at risk less expected loss."
      - {name: provisions_held_to_gdp, data_type: double, description: Over the base year's nominal GDP.}
      - {name: provisions_required_to_gdp, data_type: double, description: Over the base year's nominal GDP.}
      - {name: capital_held_to_gdp, data_type: double, description: Over the base year's nominal GDP.}
      - {name: capital_required_to_gdp, data_type: double, description: Over the base year's nominal GDP.}
