select * from {{ ref('int_term_structure') }}
