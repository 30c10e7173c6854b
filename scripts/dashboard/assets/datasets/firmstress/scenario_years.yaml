# Superset rewrites text that looks like HTML. An invisible character after each < prevents that.
table_name: scenario_years
description: The choices of the Scenario and Year filters. The worst of each comes first.
schema: warehouse.marts
sql: |
  select years.scenario, cast(years.year as varchar) as year, severity_rank, peak_year
  from marts.dim_scenario_year as years
  inner join marts.dim_scenario as scenarios on years.scenario = scenarios.scenario
  where years.is_projected
columns:
  - column_name: scenario
    verbose_name: Scenario
    type: VARCHAR
    expression: replace(scenario, '<', '<' || chr(8288))
  - {column_name: year, verbose_name: Year, type: VARCHAR}
  - {column_name: severity_rank, type: DOUBLE}
  - {column_name: peak_year, type: DOUBLE}
metrics:
  - metric_name: worst_first
    verbose_name: Severity rank
    d3format: d
    expression: min(severity_rank)
  - metric_name: peak_first
    verbose_name: Peak year first
    d3format: d
    expression: min(case when cast(year as integer) = peak_year then severity_rank else cast(year as integer)
      end)
uuid: 43b842ba-960e-5f4c-acb3-52052eb5efad
database_uuid: a7d32fd3-ec2a-5704-88f8-f09067a6fe78
version: 1.0.0
