select * from {{ ref('int_lender_capital') }}
