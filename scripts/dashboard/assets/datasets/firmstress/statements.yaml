# Superset rewrites text that looks like HTML. An invisible character after each < prevents that.
table_name: statements
description: Each firm's statements of the last five years, and its central projected ones. Central statements
  must not be added up, so there are no metrics.
schema: warehouse.marts
sql: |
  with statements as (
      select
          scenario, firm_id, year, 'Observed' as kind,
          sales, operating_profit, net_profit, financial_debt, equity
      from marts.fct_firm_year
      cross join marts.dim_scenario
      where year between first_year - 5 and first_year - 1
      union all
      select
          scenario, firm_id, year, 'Projected' as kind,
          sales, operating_profit, net_profit, financial_debt, equity
      from marts.fct_projection
  )

  select statements.* replace (cast(year as varchar) as year), firms.firm_label
  from statements
  inner join marts.dim_firm as firms on statements.firm_id = firms.firm_id
columns:
  - column_name: scenario
    verbose_name: Scenario
    type: VARCHAR
    expression: replace(scenario, '<', '<' || chr(8288))
  - {column_name: year, verbose_name: Year, type: VARCHAR}
  - column_name: firm_label
    verbose_name: Firm
    type: VARCHAR
    expression: replace(firm_label, '<', '<' || chr(8288))
  - {column_name: kind, verbose_name: Kind, type: VARCHAR}
  - {column_name: sales, verbose_name: Sales, type: DOUBLE}
  - {column_name: operating_profit, verbose_name: Operating profit, type: DOUBLE}
  - {column_name: net_profit, verbose_name: Net profit, type: DOUBLE}
  - {column_name: financial_debt, verbose_name: Debt, type: DOUBLE}
  - {column_name: equity, verbose_name: Equity, type: DOUBLE}
metrics: []
uuid: 8c169f94-5b4f-59ee-aff2-f6110e5cf4dd
database_uuid: a7d32fd3-ec2a-5704-88f8-f09067a6fe78
version: 1.0.0
