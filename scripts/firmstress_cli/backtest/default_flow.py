"""The flow of an origin's paying borrowers into 90 days late, as predicted and as it came."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.arrays import to_arrow
from firmstress.backtest.replay import COLUMNS
from firmstress_dbt._rerun import Formula


def compare_flows(
    past: DuckDBPyConnection, moves: pa.Table, origin: int, rule_set: str
) -> pa.Table:
    """`past` has built int_replay_flow, and `moves` is int_state_move of all the years."""
    flows = Formula.of(past, "int_replay_flow", ["int_state_move"])(int_state_move=moves)
    flows["method"] = flows["method"].replace("stress_test", rule_set)
    return to_arrow([flows.assign(origin_year=origin).reindex(columns=list(COLUMNS))], **COLUMNS)
