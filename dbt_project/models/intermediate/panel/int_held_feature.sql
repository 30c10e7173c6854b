with statements as (
    select * from {{ ref('int_firm_year') }}
),

default_status as (
    select * from {{ ref('int_default_status') }}
),

default_rates as (
    select * from {{ ref('int_default_rate') }}
)

-- The features of a statement that keep their base-year value under stress.
select
    default_status.*,
    default_rates.default_rate as last_default_rate,
    min(now.year) over (partition by now.firm_id) as first_year,
    {{ held_ratios() }}
from statements as now
left join statements as lagged on {{ is_lag_of('lagged', 'now') }}
inner join default_status on now.firm_id = default_status.firm_id and now.year = default_status.year
left join default_rates on now.year = default_rates.year
