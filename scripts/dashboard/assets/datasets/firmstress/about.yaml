table_name: about
description: What a reader must know before any figure.
schema: warehouse.marts
sql: |
  select
      case
          when run.is_synthetic then 'SYNTHETIC DATA: every firm, lender and figure here is invented. '
          else ''
      end
      || 'The last observed year is ' || cast(run.base_year as varchar) || '. '
      || case
          when champion.model is null
              then 'No default model could be fitted, so charts of default risk are empty. '
          when champion.model = 'reference_scorecard'
              then 'Probabilities of default (PDs) have a borrowed ranking and an assumed level. '
          else 'Probabilities of default (PDs) are from the model ' || champion.model || '. '
      end
      || coalesce(
          (select 'A default is ' || max(default_definition) || '. ' from marts.rpt_portfolio_loss),
          ''
      )
      || 'Amounts are in the unit of the inputs.'
      || case
          when not exists (select 1 from marts.fct_loan_risk)
              then ' Results by lender need a credit registry with balances, and there is none.'
          else ''
      end
      || case
          when exists (select 1 from marts.rpt_notice where severity = 1)
              then ' Some figures may be wrong: read the notices on the Scenarios tab.'
          else ''
      end as about
  from marts.dim_run as run
  left join marts.dim_model as champion on champion.is_champion
columns:
  - {column_name: about, verbose_name: About these figures, type: VARCHAR}
metrics: []
uuid: c0f43cc3-2089-5a66-acea-514cc5d2a5ac
database_uuid: a7d32fd3-ec2a-5704-88f8-f09067a6fe78
version: 1.0.0
