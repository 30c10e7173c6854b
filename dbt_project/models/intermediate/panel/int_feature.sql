with statements as (
    select * from {{ ref('int_firm_year') }}
),

default_status as (
    select * from {{ ref('int_default_status') }}
)

-- Only the year before is needed. Failing firms stop filing, so asking for the statement of
-- the year predicted would drop the defaults.
select
    now.firm_id,
    now.year + 1 as year,
    now.sector,
    now.size_class,
    default_status.was_in_default,
    {{ statement_ratios('now', 'lagged') }}
from statements as now
left join statements as lagged on {{ is_lag_of('lagged', 'now') }}
inner join default_status on now.firm_id = default_status.firm_id and now.year = default_status.year
