with files as (
    select json_group_object(file, sha256)::varchar as input_hashes
    from (
        select * from {{ ref('stg_input_file') }}
        order by file
    )
)

select
    run.started_at,
    timeline.base_year,
    {{ setting('seed') }} as seed,
    {{ setting('is_synthetic') }} as is_synthetic,
    label_source.is_default_final,
    run.settings,
    files.input_hashes,
    run.package_versions,
    run.format_version,
    fit.fit_id,
    fit.fitted_at,
    fit.fit_base_year
from {{ ref('stg_run') }} as run
cross join {{ ref('int_timeline') }} as timeline
cross join {{ ref('int_label_source') }} as label_source
cross join {{ ref('int_fit') }} as fit
cross join files
