select * from {{ ref('int_system_capital') }}
