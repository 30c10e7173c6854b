select * from {{ ref('int_input_problem') }}
