with paths as (
    select * from {{ ref('int_scenario_path') }}
),

history as (
    select history.*
    from {{ ref('int_macro_history') }} as history
    inner join {{ ref('int_timeline') }} as timeline on history.year <= timeline.base_year
),

whole_paths as (
    select * from paths
    union all by name
    select
        null as scenario,
        *
    from history
)

{{ with_history_in_every_scenario('whole_paths') }}
