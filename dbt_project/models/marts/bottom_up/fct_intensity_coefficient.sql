select {{ rows_of('coefficients') }} from {{ ref('int_bottom_up_summary') }}
