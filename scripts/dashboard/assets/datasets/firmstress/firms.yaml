# Superset rewrites text that looks like HTML. An invisible character after each < prevents that.
table_name: firms
description: fct_firm_risk, which has one row for each firm.
schema: warehouse.marts
sql: |
  select
      risk.* replace (sectors.sector_name as sector),
      firms.firm_label,
      case risk.pd_status
          when 'counted' then 'Yes'
          when 'failed' then 'No: it has already failed'
          when 'no_loan' then 'No: it has no loan in the registry'
          else 'No: there is no default model'
      end as has_pd
  from marts.fct_firm_risk as risk
  inner join marts.dim_firm as firms on risk.firm_id = firms.firm_id
  inner join marts.dim_sector as sectors on risk.sector = sectors.sector
columns:
  - column_name: firm_label
    verbose_name: Firm
    type: VARCHAR
    expression: replace(firm_label, '<', '<' || chr(8288))
  - column_name: sector
    verbose_name: Sector
    type: VARCHAR
    expression: replace(sector, '<', '<' || chr(8288))
  - {column_name: size_class, verbose_name: Size, type: VARCHAR}
  - {column_name: financial_debt, verbose_name: Debt, type: DOUBLE}
  - {column_name: leverage, verbose_name: Debt over assets, type: DOUBLE}
  - {column_name: interest_cover, verbose_name: Interest cover, type: DOUBLE}
  - {column_name: base_pd, verbose_name: PD before stress, type: DOUBLE}
  - {column_name: has_pd, verbose_name: Has a PD, type: VARCHAR}
metrics:
  - metric_name: largest_first
    verbose_name: Debt, with firms that have a PD first
    d3format: ',.0f'
    expression: max(case when pd_status in ('counted', 'no_model') then financial_debt else -1 end)
uuid: 01579f96-459e-5f66-a0ee-933fb9f205fd
database_uuid: a7d32fd3-ec2a-5704-88f8-f09067a6fe78
version: 1.0.0
