with history as (
    select history.*
    from {{ ref('stg_macro') }} as history
    inner join {{ ref('int_timeline') }} as timeline on history.year <= timeline.base_year
),

credit_gaps as (
    select * from {{ ref('int_credit_gap') }}
)

select history.* replace (coalesce(history.credit_boom, credit_gaps.credit_gap) as credit_boom)
from history
left join credit_gaps on history.year = credit_gaps.year
