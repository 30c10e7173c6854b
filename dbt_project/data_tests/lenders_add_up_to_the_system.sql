with by_stage as (
    select
        scenario,
        year,
        sum(columns('^(balance|allowance|write_offs|impairment_charge)$'))
    from {{ ref('rpt_lender_stage') }}
    group by all
    union all by name
    select
        scenario,
        year,
        sum(columns('^(balance|allowance|write_offs|impairment_charge)$'))
    from {{ ref('rpt_lender_capital') }}
    where defaulted_balance is null  -- Those with no stages.
    group by all
),

by_lender as (
    select
        scenario,
        year,
        sum(columns('^(capital|shortfall)$'))
    from {{ ref('rpt_lender_capital') }}
    group by all
)

select *
from by_stage
inner join by_lender using (scenario, year)
full join {{ ref('rpt_system_capital') }} as system using (scenario, year)
where
    {% for name in ['balance', 'allowance', 'write_offs', 'impairment_charge'] -%}
        {{ differs('by_stage.' ~ name, 'system.' ~ name, 'by_stage.balance + by_stage.allowance') }}
        or
    {% endfor -%}
    {{ differs('coalesce(by_lender.capital, 0)', 'coalesce(system.capital, 0)') }}
    or {{ differs('coalesce(by_lender.shortfall, 0)', 'coalesce(system.shortfall, 0)') }}
