select * exclude (source_file, source_line) from {{ source('raw', 'lender_paths') }}
