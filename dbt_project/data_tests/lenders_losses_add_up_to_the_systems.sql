with lenders as (
    select
        scenario,
        year,
        sum(expected_loss) as expected_loss
    from {{ ref('rpt_lender_loss') }}
    group by all
),

system as (
    select * from {{ ref('rpt_portfolio_loss') }}
    where portfolio = 'real'
)

select *
from lenders
left join system using (scenario, year)
where (abs(expected_loss - provisions) <= 1e-9 * (1 + provisions)) is not true
