-- One row per event. The share of firms matched is on one row, an unmatched one if there is any.
with firms as (
    select firm_id, min(year) as first_year, max(year) as last_year
    from raw.financials
    group by all
),

events as (
    select *, year(event_date) as year from raw.events left join firms using (firm_id)
),

overlap as (
    select
        count(distinct firm_id) filter (first_year is not null) as matched_firms,
        least(count(distinct firm_id), (select count(*) from firms)) as possible_firms,
        first(source_file order by first_year nulls first, source_file) as source_file,
        first(source_line order by first_year nulls first, source_file, source_line) as source_line
    from events
)

select
    *,
    first_year is null and bare_id(firm_id) in (select bare_id(firm_id) from firms) as has_twin_id,
    matched_firms / possible_firms as matched_share,
    if(event_type = 'exit', last_year - year, null) as years_filed_after_exit,
    year - (select max(last_year) from firms) as years_after_panel
from events
left join overlap using (source_file, source_line)
