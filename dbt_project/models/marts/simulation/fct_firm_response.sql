select behaviour.* exclude (origin_year, learned_share, years)
from {{ ref('int_behaviour') }} as behaviour
inner join {{ ref('int_timeline') }} as timeline on behaviour.origin_year = timeline.base_year
-- Kept models may have learned what the settings now give.
anti join {{ ref('int_response') }} as used on behaviour.response = used.response and used.is_given
