with macro_history as (
    select * from {{ ref('stg_macro') }}
),

scenarios as (
    select * from {{ ref('stg_scenarios') }}
),

timeline as (
    select * from {{ ref('int_timeline') }}
),

paths as (
    select
        null as scenario,
        macro_history.year,
        macro_history.credit_to_gdp_pct
    from macro_history
    inner join timeline on macro_history.year <= timeline.base_year
    union all
    select
        scenario,
        year,
        credit_to_gdp_pct
    from scenarios
)

-- The history has no scenario. A given credit_boom has its own scale, so a gap is never mixed in.
select *
from paths
where credit_to_gdp_pct is not null and (select count(credit_boom) from macro_history) = 0
