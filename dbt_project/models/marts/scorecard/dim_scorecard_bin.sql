with bins as (
    select {{ rows_of('bins') }}
    from {{ ref('int_scorecard_record') }}
)

select
    *,
    defaults / nullif(firm_years, 0) as default_rate
from bins
