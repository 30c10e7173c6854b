select
    started_at,
    settings,
    package_versions,
    format_version
from {{ source('raw', 'run') }}
