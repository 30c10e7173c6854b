select * from {{ ref('int_intensity_term_structure') }}
