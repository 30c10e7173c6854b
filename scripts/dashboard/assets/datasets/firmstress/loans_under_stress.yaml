# Superset rewrites text that looks like HTML. An invisible character after each < prevents that.
# A tooltip's title is HTML even so. There, an angle quotation mark stands in for the <.
table_name: loans_under_stress
description: fct_loan_stress. Losses add up over the years, and each loan is counted once in the exposure.
  Its metrics are empty, and never a wrong sum, if rows of several scenarios meet.
schema: warehouse.marts
sql: |
  select
      stress.* replace (cast(stress.year as varchar) as year, sectors.sector_name as sector),
      firms.firm_label
  from marts.fct_loan_stress as stress
  inner join marts.dim_firm as firms on stress.firm_id = firms.firm_id
  inner join marts.dim_sector as sectors on stress.sector = sectors.sector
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
  - column_name: lender_id_on_axis
    verbose_name: Lender, for an axis
    type: VARCHAR
    expression: replace(lender_id, '<', chr(8249))
  - column_name: firm_label
    verbose_name: Firm
    type: VARCHAR
    expression: replace(firm_label, '<', '<' || chr(8288))
  - column_name: sector
    verbose_name: Sector
    type: VARCHAR
    expression: replace(sector, '<', '<' || chr(8288))
  - {column_name: size_class, verbose_name: Size, type: VARCHAR}
metrics:
  - metric_name: opening_exposure
    verbose_name: Owed today
    d3format: ',.0f'
    expression: case when count(distinct scenario) = 1 then sum(exposure) / count(distinct year) end
  - metric_name: total_loss
    verbose_name: Expected loss
    d3format: ',.0f'
    expression: case when count(distinct scenario) = 1 then sum(expected_loss) end
  - metric_name: loss_rate
    verbose_name: Loss as a share
    d3format: .2%
    expression: |-
      case when count(distinct scenario) = 1
      then sum(expected_loss) * count(distinct year) / nullif(sum(exposure), 0) end
  - metric_name: total_charge
    verbose_name: Impairment charge
    d3format: ',.0f'
    expression: case when count(distinct scenario) = 1 then sum(impairment_charge) end
uuid: cc718022-2457-5f4c-b16f-29df93bd95f8
database_uuid: a7d32fd3-ec2a-5704-88f8-f09067a6fe78
version: 1.0.0
