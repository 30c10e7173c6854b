version: 2

# A part of a sector is its firms with one sector_code, which is empty for those that have none.
models:
  - name: int_table_sector
    description: Each sector of the input-output table, with what it buys from each in turn.
    data_tests:
      - grain:
          name: int_table_sector_grain
          arguments:
            columns: [table_sector]
            not_null: [sector, sector_code, output, purchases]

  - name: int_sector_part
    description: The parts of sectors that the panel or the input-output table has.
    data_tests:
      - grain:
          name: int_sector_part_grain
          arguments:
            columns: [sector, sector_code]

  - name: int_trait_target
    description: Each row of sector_traits, once for each part that it reaches, or once if it reaches none.

  - name: int_sector_trait
    description: >
      Each part's traits, each from the narrowest row that gives it, and its sectors in the
      input-output table.
    data_tests:
      - grain:
          name: int_sector_trait_grain
          arguments:
            columns: [sector, sector_code]

  - name: int_emission_intensity
    description: The base year's tonnes for a unit of sales, of all firms and of the heaviest emitter.

  - name: int_shock_row
    description: The rows of sector_shocks, under the panel's sectors.

  - name: int_shock_target
    description: >
      What each shock reaches: a firm, a sector of the input-output table, or with neither all other
      firms of a sector.
    data_tests:
      - grain:
          name: int_shock_target_grain
          arguments:
            columns: [target, sector, firm_id, table_sector]
            nullable: [firm_id, table_sector]

  - name: int_sector_shock
    description: >
      The year's shock to each of those. int_input_problem refuses two rows that are equally narrow.
    data_tests:
      - grain:
          name: int_sector_shock_grain
          arguments:
            columns: [scenario, year, sector, firm_id, table_sector]
            nullable: [firm_id, table_sector]
