{% set size = 'sum(opening_balance) over (partition by scenario, year, lender_id, sector)' %}

-- What is resolved is written off or repaid, with whatever the borrower drew first.
select *
from {{ ref('rpt_lender_stage') }}
qualify
    {{ differs(
        'opening_balance + moved_in - moved_out - write_offs - repaid + new_lending', 'balance', size
    ) }}
    or {{ differs('write_offs + repaid - new_lending', 'resolved', size) }}
    or repaid < -1e-9 * {{ size }}
