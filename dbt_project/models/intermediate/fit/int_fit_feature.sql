select features.*
from {{ ref('int_feature') }} as features
inner join {{ ref('int_timeline') }} as timeline on features.year = timeline.base_year + 1
