"""An origin's flows into 90 days late, and its losses, as predicted and as they came."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.arrays import to_arrow
from firmstress.backtest.replay import COLUMNS
from firmstress_dbt._rerun import Formula

# Each comparison, with the model whose later years it needs.
OUTCOMES = {"int_replay_flow": "int_state_move", "int_replay_loss": "int_observed_loss"}


def compare(
    past: DuckDBPyConnection, view: str, later: pa.Table, origin: int, rule_set: str
) -> pa.Table:
    """`past` is the origin's warehouse, which has built `view`."""
    rows = Formula.of(past, view, [OUTCOMES[view]])(None, **{OUTCOMES[view]: later})
    rows["method"] = rows["method"].replace("stress_test", rule_set)
    return to_arrow([rows.assign(origin_year=origin).reindex(columns=list(COLUMNS))], **COLUMNS)
