{{ config(materialized='view') }}

-- A shock that reaches PDs through the statements alone, with no help from the overlay.
select distinct
    'lost sales' as scenario,
    neutral.year + 1 as year,
    firms.sector,
    -0.3::double as sales_change,
    null::double as cost_elasticity
from {{ ref('int_base_firm') }} as firms
cross join {{ ref('int_neutral_year') }} as neutral
