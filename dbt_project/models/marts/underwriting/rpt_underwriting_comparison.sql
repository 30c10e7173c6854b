with unpacked as (
    {{ underwriting_table('comparison') }}
)

select
    *,
    low > 0 or high < 0 as is_significant
from unpacked
