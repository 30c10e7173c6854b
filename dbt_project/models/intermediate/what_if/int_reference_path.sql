with paths as (
    select * from {{ ref('int_scenario_path') }}
)

select paths.*
from paths
cross join {{ ref('stg_settings') }} as settings
qualify dense_rank() over (
    order by paths.scenario = settings.reference_scenario desc, paths.scenario asc
) = 1
