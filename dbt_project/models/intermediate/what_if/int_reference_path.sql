with paths as (
    select * from {{ ref('int_scenario_path') }}
)

select paths.*
from paths
cross join {{ ref('stg_run') }} as run
qualify dense_rank() over (
    order by paths.scenario = (run.settings ->> 'reference_scenario') desc, paths.scenario asc
) = 1
