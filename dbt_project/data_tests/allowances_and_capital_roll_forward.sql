{% set size = 'now.balance + now.allowance + abs(coalesce(now.capital, 0))' %}

select now.*
from {{ ref('rpt_lender_capital') }} as now
inner join {{ ref('rpt_lender_capital') }} as lagged
    on {{ is_lag_of('lagged', 'now', keys=['scenario', 'lender_id']) }}
where
    {{ differs(
        'lagged.allowance + now.impairment_charge - now.write_offs', 'now.allowance', size
    ) }}
    or (
        now.capital is not null
        and {{ differs(
            'lagged.capital + now.pre_provision_income - now.other_losses - now.impairment_charge'
            ~ ' + now.guarantee_receipts + now.spare_provisions_used - now.tax - now.dividends',
            'now.capital', size
        ) }}
    )
    or (now.shortfall > 0 and now.dividends > 0)
