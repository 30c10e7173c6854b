with statements as (
    select * from {{ ref('int_firm_year') }}
),

default_status as (
    select * from {{ ref('int_default_status') }}
)

-- The features of a statement that keep their base-year value under stress.
select
    default_status.*,
    {{ held_ratios() }}
from statements as now
left join statements as lagged on {{ is_lag_of('lagged', 'now') }}
inner join default_status on now.firm_id = default_status.firm_id and now.year = default_status.year
