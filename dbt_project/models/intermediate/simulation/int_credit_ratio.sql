-- A given credit_boom has its own scale, so a gap is never mixed in with it.
select
    null::varchar as scenario,
    history.year,
    history.credit_to_gdp_pct
from {{ ref('stg_macro') }} as history
inner join {{ ref('int_timeline') }} as timeline on history.year <= timeline.base_year
qualify history.credit_to_gdp_pct is not null and count(history.credit_boom) over () = 0
