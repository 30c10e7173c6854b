-- The backtest's one path is the history itself.
with actual as (
    select
        'history' as scenario,
        history.*
    from {{ ref('int_macro_history') }} as history
    inner join {{ ref('int_timeline') }} as timeline on history.year > timeline.backtest_year
),

driven as (
    {{ drivers('actual', origin='backtest_year') }}
)

-- A gap in the history ends the path.
select driven.*
from driven
cross join {{ ref('int_timeline') }} as timeline
qualify driven.year - timeline.backtest_year = row_number() over (order by driven.year)
