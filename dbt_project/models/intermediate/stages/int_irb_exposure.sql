{{ config(materialized='view') }}

-- Under the foundation approach a defaulted loan has no risk weight, and the loss is the usual one.
select
    years.scenario,
    years.year,
    years.loan_number,
    years.lender_id,
    positions.loss_given_default,
    positions.years_to_maturity,
    unnest(['sound', 'watched', 'late']) as state,
    unnest([years.pd_if_sound, years.pd_if_watched, years.pd_if_late]) as pd,
    unnest([years.sound, years.watched, years.late]) * positions.exposure_at_default as exposure
from {{ ref('int_loan_year') }} as years
inner join {{ ref('int_position') }} as positions on years.loan_number = positions.loan_number
where {{ setting('risk_weights') }} = 'irb'
