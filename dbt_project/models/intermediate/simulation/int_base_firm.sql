-- The firms under stress, as they stood in the base year.
select statements.*
from {{ ref('int_firm_year') }} as statements
inner join {{ ref('int_timeline') }} as timeline on statements.year = timeline.base_year
