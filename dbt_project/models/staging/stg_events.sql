select * exclude (source_file, source_line) from {{ source('raw', 'events') }}
