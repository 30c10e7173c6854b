"""The flow of an origin's paying borrowers into 90 days late, as predicted and as it came."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

# A borrower that repays and leaves has no move, just as the stress test renews its loans.
_COMPARISON = """
    with borrowers as (
        select lender_id, firm_id, sum(balance) as balance
        from intermediate.int_position
        group by all
    ),
    weights as (
        select lender_id, firm_id, 'flow_into_90_days' as measure, 1 as weight from borrowers
        union all
        select lender_id, firm_id, 'balance_flow_into_90_days', balance from borrowers
    ),
    outcomes as (
        select
            measure,
            year,
            count(distinct firm_id)::integer as firms,
            weighted_avg(moves.has_reached_default::integer, weight) as actual
        from moves
        inner join weights using (lender_id, firm_id)
        where from_state not in ('defaulted', 'failed')
        group by all
    ),
    forecasts as (
        select
            measure,
            year,
            sum(weight * loss_pd) / nullif(sum(weight * was_paying), 0) as predicted
        from intermediate.int_default_loss
        inner join weights using (lender_id, firm_id)
        group by all
    )
    select
        $origin::integer as origin_year,
        later.year::integer as year,
        later.firms,
        measure,
        later.actual,
        (select model from intermediate.int_champion) as model,
        unnest([$rule_set, 'no_change']) as method,
        unnest([forecasts.predicted, opening.actual]) as predicted
    from outcomes as later
    inner join forecasts using (measure, year)
    left join (from outcomes where year = $origin) as opening using (measure)
    order by all
"""


def compare_flows(
    past: DuckDBPyConnection, moves: pa.Table, origin: int, rule_set: str
) -> pa.Table:
    """`past` has stressed the origin's loans, and `moves` is int_state_move of all the years."""
    past.register("moves", moves)
    return past.sql(_COMPARISON, params={"origin": origin, "rule_set": rule_set}).to_arrow_table()
