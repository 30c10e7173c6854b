-- One row per lender, year and sector.
select
    *,
    null as firm_id,
    getvariable('base_year') as base_year,
    if(
        row_number() over (order by source_file, source_line) = 1,
        count(*) filter (year = base_year and balance > 0) over (), null
    ) as rows_in_base_year
from raw.exposures
