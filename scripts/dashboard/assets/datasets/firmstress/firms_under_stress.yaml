# Superset rewrites text that looks like HTML. An invisible character after each < prevents that.
# A tooltip's title is HTML even so. There, an angle quotation mark stands in for the <.
table_name: firms_under_stress
description: fct_firm_stress. Its metrics are empty, and never a wrong sum, if rows of several scenarios
  or years meet.
schema: warehouse.marts
sql: |
  select
      stress.* replace (cast(stress.year as varchar) as year, sectors.sector_name as sector),
      firms.firm_label
  from marts.fct_firm_stress as stress
  inner join marts.dim_firm as firms on stress.firm_id = firms.firm_id
  inner join marts.dim_sector as sectors on stress.sector = sectors.sector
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
  - column_name: sector
    verbose_name: Sector
    type: VARCHAR
    expression: replace(sector, '<', '<' || chr(8288))
  - column_name: sector_on_axis
    verbose_name: Sector, for an axis
    type: VARCHAR
    expression: replace(sector, '<', chr(8249))
  - {column_name: size_class, verbose_name: Size, type: VARCHAR}
  - {column_name: pd, verbose_name: PD, type: DOUBLE}
  - {column_name: base_pd, verbose_name: PD before stress, type: DOUBLE}
  - {column_name: grade, verbose_name: Grade, type: VARCHAR}
  - {column_name: debt_with_pd, verbose_name: Debt, type: DOUBLE}
  - {column_name: pd_weighted_debt, verbose_name: Debt expected to default, type: DOUBLE}
metrics:
  - metric_name: firm_count
    verbose_name: Firms
    d3format: ',.0f'
    expression: |-
      case when count(distinct scenario) = 1 and count(distinct year) = 1
      then count(*) end
  - metric_name: total_debt
    verbose_name: Debt at the year's end
    d3format: ',.0f'
    expression: |-
      case when count(distinct scenario) = 1 and count(distinct year) = 1
      then sum(debt) end
  - metric_name: mean_pd
    verbose_name: Mean PD
    d3format: .2%
    expression: |-
      case when count(distinct scenario) = 1 and count(distinct year) = 1
      then sum(expected_defaults) / nullif(sum(firms_with_pd), 0) end
  - metric_name: debt_weighted_pd
    verbose_name: Debt-weighted PD
    d3format: .2%
    expression: |-
      case when count(distinct scenario) = 1 and count(distinct year) = 1
      then sum(pd_weighted_debt) / nullif(sum(debt_with_pd), 0) end
  - metric_name: debt_in_default
    verbose_name: Debt expected to default
    d3format: ',.0f'
    expression: |-
      case when count(distinct scenario) = 1 and count(distinct year) = 1
      then sum(pd_weighted_debt) end
  - metric_name: debt_share_at_risk
    verbose_name: Debt at risk
    d3format: .2%
    expression: |-
      case when count(distinct scenario) = 1 and count(distinct year) = 1
      then sum(debt_at_risk) / nullif(sum(debt_with_pd), 0) end
  - metric_name: debt_share_cover_below_1
    verbose_name: Debt with interest cover below 1
    d3format: .2%
    expression: |-
      case when count(distinct scenario) = 1 and count(distinct year) = 1
      then sum(debt_cover_below_1) / nullif(sum(debt_with_cover), 0) end
  - metric_name: firm_pd
    verbose_name: PD
    d3format: .2%
    expression: case when count(*) = 1 then max(pd) end
uuid: dfb13120-c332-5ef1-a05f-00e1aa03eabf
database_uuid: a7d32fd3-ec2a-5704-88f8-f09067a6fe78
version: 1.0.0
