select scenario from {{ source('raw', 'unchanged_scenario') }}
