# Superset rewrites text that looks like HTML. An invisible character after each < prevents that.
table_name: lender_capital
description: rpt_lender_capital.
schema: warehouse.marts
sql: |
  select * replace (cast(year as varchar) as year) from marts.rpt_lender_capital
columns:
  - column_name: scenario
    verbose_name: Scenario
    type: VARCHAR
    expression: replace(scenario, '<', '<' || chr(8288))
  - {column_name: year, verbose_name: Year, type: VARCHAR}
  - column_name: lender_id
    verbose_name: Lender
    type: VARCHAR
    expression: replace(lender_id, '<', '<' || chr(8288))
  - {column_name: is_lowest, type: BOOLEAN}
  - {column_name: reported_ratio, verbose_name: Reported ratio, type: DOUBLE}
  - {column_name: capital_ratio, verbose_name: Lowest ratio, type: DOUBLE}
  - {column_name: minimum_ratio, verbose_name: Minimum, type: DOUBLE}
  - {column_name: shortfall, verbose_name: Shortfall, type: DOUBLE}
metrics:
  - metric_name: ratio
    verbose_name: Capital ratio
    d3format: .2%
    expression: case when count(*) = 1 then max(capital_ratio) end
uuid: e23f4ee9-9308-5534-bd76-0416ef162c97
database_uuid: a7d32fd3-ec2a-5704-88f8-f09067a6fe78
version: 1.0.0
