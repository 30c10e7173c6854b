{{ config(materialized='view') }}

-- A formula: a backtest applies this view, in an origin's warehouse, to the moves that came later.
with borrowers as (
    select
        lender_id,
        firm_id,
        sum(balance) as balance
    from {{ ref('int_position') }}
    group by all
),

weights as (
    select
        lender_id,
        firm_id,
        unnest(['flow_into_90_days', 'balance_flow_into_90_days']) as measure,
        unnest([1, balance]) as weight
    from borrowers
),

-- A borrower that repays and leaves has no move, just as the stress test renews its loans.
outcomes as (
    select
        measure,
        year,
        count(distinct firm_id)::integer as firms,
        weighted_avg(has_reached_default::integer, weight) as actual
    from {{ ref('int_state_move') }}
    inner join weights using (lender_id, firm_id)
    where not {{ is_in_default('from_state') }}
    group by all
),

forecasts as (
    select
        measure,
        year,
        sum(weight * loss_pd) / nullif(sum(weight * was_paying), 0) as predicted
    from {{ ref('int_default_loss') }}
    inner join weights using (lender_id, firm_id)
    group by all
)

select
    later.*,
    (select champion.model from {{ ref('int_champion') }} as champion) as model,
    unnest(['stress_test', 'no_change']) as method,
    unnest([forecasts.predicted, opening.actual]) as predicted
from outcomes as later
inner join forecasts on later.measure = forecasts.measure and later.year = forecasts.year
cross join {{ ref('int_timeline') }} as timeline
left join outcomes as opening
    on later.measure = opening.measure and timeline.base_year = opening.year
order by all
