{{ config(materialized='view') }}

-- The base year is the same under every scenario.
select years.* exclude (scenario)
from {{ ref('int_loan_year') }} as years
inner join {{ ref('int_timeline') }} as timeline on years.year = timeline.base_year
where
    years.scenario
    = (select min(weights.scenario) from {{ ref('int_opening_weight') }} as weights)
