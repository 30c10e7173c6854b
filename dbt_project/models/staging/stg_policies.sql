select
    * exclude (sector) replace (
        replace({{ name_key('policy') }}, ' ', '_') as policy,
        lower(size_class) as size_class,
        nullif(lower(health), 'any') as health
    ),
    sector as reported_sector
from {{ source('raw', 'policies') }}
