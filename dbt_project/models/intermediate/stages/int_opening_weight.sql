with given as (
    select unnest(map_entries(scenario_weights), max_depth := 2) from {{ ref('stg_settings') }}
)

select
    key as scenario,
    value as weight
from given
union all
select distinct
    scenario,
    1 as weight
from {{ ref('int_reference_path') }}
where not exists (select 1 from given)
