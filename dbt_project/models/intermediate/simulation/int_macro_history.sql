with macro_history as (
    select * from {{ ref('stg_macro') }}
),

credit_gaps as (
    select * from {{ ref('int_credit_gap') }}
    where scenario is null
)

select
    macro_history.* replace (
        coalesce(macro_history.credit_boom, credit_gaps.credit_gap) as credit_boom
    )
from macro_history
left join credit_gaps on macro_history.year = credit_gaps.year
