select *
from {{ ref('rpt_lender_stage') }}
qualify {{ differs(
    'opening_balance + moved_in - moved_out - resolved', 'balance',
    'sum(opening_balance) over (partition by scenario, year, lender_id, sector)'
) }}
