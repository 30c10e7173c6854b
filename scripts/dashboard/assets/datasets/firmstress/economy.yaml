# Superset rewrites text that looks like HTML. An invisible character after each < prevents that.
table_name: economy
description: Ten observed years, and each scenario from the base year on, so that the lines join. Up to
  the base year, mean_pd is the observed default rate.
schema: warehouse.marts
sql: |
  with years as (
      select
          firms.scenario,
          firms.year,
          firms.is_projected,
          firms.year - run.base_year as horizon,
          macro.gdp_growth_pct / 100 as gdp_growth,
          firms.debt_share_cover_below_1,
          case when firms.is_projected then results.mean_pd else observed.default_rate end as mean_pd,
          results.debt_weighted_pd,
          results.debt_share_at_risk,
          firms.firm_share_negative_equity
      from marts.rpt_vulnerability as firms
      cross join marts.dim_run as run
      left join marts.dim_scenario_year as macro
          on firms.scenario = macro.scenario and firms.year = macro.year
      left join marts.rpt_stress_summary as results
          on firms.scenario = results.scenario and firms.year = results.year
              and results.breakdown = 'all'
      left join marts.rpt_default_rate as observed
          on firms.year = observed.year and observed.breakdown = 'all'
      where firms.breakdown = 'all'
  )

  select * replace (cast(year as varchar) as year) from years
  where horizon >= 0
  union all
  select * replace ('(observed)' as scenario, cast(year as varchar) as year) from years
  where horizon between -9 and 0 and scenario = (select min(scenario) from years)
columns:
  - column_name: scenario
    verbose_name: Scenario
    type: VARCHAR
    expression: replace(scenario, '<', '<' || chr(8288))
  - {column_name: year, verbose_name: Year, type: VARCHAR}
  - {column_name: is_projected, type: BOOLEAN}
  - {column_name: gdp_growth, verbose_name: GDP growth, type: DOUBLE}
  - {column_name: mean_pd, verbose_name: Mean PD, type: DOUBLE}
  - {column_name: debt_weighted_pd, verbose_name: Debt-weighted PD, type: DOUBLE}
  - {column_name: debt_share_at_risk, verbose_name: Debt at risk, type: DOUBLE}
  - {column_name: debt_share_cover_below_1, verbose_name: Debt with interest cover below 1, type: DOUBLE}
  - {column_name: firm_share_negative_equity, verbose_name: Firms with negative equity, type: DOUBLE}
metrics:
  - metric_name: growth
    verbose_name: GDP growth
    d3format: .2%
    expression: case when count(*) = 1 then max(gdp_growth) end
  - metric_name: default_rate
    verbose_name: Default rate
    d3format: .2%
    expression: case when count(*) = 1 then max(mean_pd) end
  - metric_name: thin_cover
    verbose_name: Share of debt
    d3format: .2%
    expression: case when count(*) = 1 then max(debt_share_cover_below_1) end
uuid: dc3ecf72-183e-57f3-9a62-38e793d04fb0
database_uuid: a7d32fd3-ec2a-5704-88f8-f09067a6fe78
version: 1.0.0
