-- One row per scenario and year. The largest value of a rate is on one row and null elsewhere.
with ordered as (
    select
        *,
        row_number() over (partition by scenario order by year) as step,
        lag(year) over (partition by scenario order by year) as year_before,
        row_number() over (order by source_file, source_line) = 1 as is_first
    from raw.scenarios
)

select
    *,
    null as firm_id,
    getvariable('base_year') as base_year,
    base_year + 1 as first_year,
    if(step = 1, year - first_year, null) as years_off_start,
    year_before + 1 as next_year,
    year - next_year as years_skipped,
    if(is_first, nullif(max(abs(columns('^(.*)_pct$'))) over (), 0), null) as "largest_\1",
    if(step = 1, nullif(max(abs(gdp_growth_pct)) over (partition by scenario), 0), null)
        as largest_scenario_growth
from ordered
