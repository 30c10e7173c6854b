# Superset rewrites text that looks like HTML. An invisible character after each < prevents that.
table_name: notices
description: What the run assumed, left out or could not do.
schema: warehouse.marts
sql: |
  select
      severity,
      case severity when 1 then 'A figure may be wrong' else 'Assumption or limit' end as kind,
      message
  from marts.rpt_notice
  where severity <= 2
columns:
  - {column_name: severity, type: DOUBLE}
  - {column_name: kind, verbose_name: Kind, type: VARCHAR}
  - column_name: message
    verbose_name: Notice
    type: VARCHAR
    expression: replace(message, '<', '<' || chr(8288))
metrics: []
uuid: 9cc2c577-052b-5879-bc48-08d0b8bd808d
database_uuid: a7d32fd3-ec2a-5704-88f8-f09067a6fe78
version: 1.0.0
