{{ config(materialized='view') }}

select
    twins.* exclude (firm_id, year),
    statements.*
from {{ ref('int_twin') }} as twins
inner join {{ ref('int_lived_statement') }} as statements
    on twins.firm_id = statements.firm_id and twins.year = statements.year
