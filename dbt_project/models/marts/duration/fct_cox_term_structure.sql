select * from {{ ref('int_cox_term_structure') }}
