with bridges as (
    select
        scenario,
        lender_id,
        sum(amount) filter (step != 'lowest') as amount,
        sum(ratio) filter (step != 'lowest') as ratio,
        sum(abs(amount)) as size
    from {{ ref('rpt_capital_bridge') }}
    group by all
),

lowest as (
    select
        scenario,
        lender_id,
        first(capital order by capital_ratio, capital) as capital,
        min(capital_ratio) as capital_ratio
    from {{ ref('rpt_lender_capital') }}
    where capital is not null and is_projected
    group by all
)

select *
from lowest
full join bridges using (scenario, lender_id)
where
    {{ differs('amount', 'capital', 'size') }}
    or (capital_ratio is not null and {{ differs('ratio', 'capital_ratio') }})
