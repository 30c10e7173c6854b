with effects as (
    select
        *,
        lag(still_deferred, 1, 0) over (partition by scenario, policy order by year)
            as deferred_before
    from {{ ref('rpt_policy_effect') }}
    where breakdown = 'all'
),

firms as (
    select
        scenario,
        year,
        {{ total('aid') }} + {{ total('tax_owed') }}
        - lag({{ total('tax_owed') }}, 1, 0) over (partition by scenario order by year) as received
    from {{ ref('int_simulation') }}
    group by scenario, year
),

lenders as (
    select
        scenario,
        year,
        {{ exact_sum('guarantee_receipts') }} as received
    from {{ ref('rpt_lender_capital') }}
    group by all
)

-- What is deferred is settled or still owed. The state pays what the published run hands out.
select effects.*
from effects
inner join firms using (scenario, year)
left join lenders using (scenario, year)
where
    {{ differs(
        'deferred_before + tax_deferred + debt_service_deferred', 'still_deferred',
        'deferred_before + still_deferred'
    ) }}
    or (
        effects.policy = 'all'
        and {{ differs(
            'firms.received + tax_lost + coalesce(lenders.received, guarantee_claims)', 'fiscal_cost',
            'aid + abs(tax_deferred) + guarantee_claims'
        ) }}
    )
