with pds as (
    select
        scenario,
        year,
        'pds' as anchors,
        mean_pd as anchored,
        unanchored_mean_pd as unanchored
    from {{ ref('rpt_default_risk') }}
    where is_champion and breakdown = 'all'
),

-- A loss rate is on the balances that a year opens with.
losses as (
    select
        loans.scenario,
        loans.year,
        'losses' as anchors,
        {{ exact_sum('loans.exposure * coalesce(loans.was_paying + loans.was_in_default, 1)') }}
            as balance,
        {{ ratio(exact_sum('loans.expected_loss'), 'balance') }} as anchored,
        {{ ratio('max(portfolios.unanchored_provisions)', 'balance') }} as unanchored
    from {{ ref('int_loan') }} as loans
    inner join {{ ref('rpt_portfolio_loss') }} as portfolios
        on loans.scenario = portfolios.scenario and loans.year = portfolios.year
    where portfolios.unanchored_provisions is not null
    group by loans.scenario, loans.year
),

results as (
    select * from pds
    union all
    select * exclude (balance) from losses
)

select
    cycle.*,
    100 * results.anchored as anchored_pct,
    100 * results.unanchored as unanchored_pct
from {{ ref('int_cycle') }} as cycle
left join results using (scenario, year, anchors)
