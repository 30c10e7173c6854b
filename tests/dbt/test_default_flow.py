"""The backtest's flow into 90 days late, on three borrowers."""

import duckdb
import pandas as pd
import pyarrow as pa
import pytest

from firmstress.backtest.replay import COLUMNS
from firmstress_cli.backtest.lenders import compare
from firmstress_dbt._rerun import add_empty_database

pytestmark = pytest.mark.xdist_group("graph")

# Firm a owes two lenders, and c was in default before 2024.
BORROWERS = pd.DataFrame({"lender_id": ["north", "south", "north", "north"], "firm_id": [*"aabc"]})
TABLES = {
    "int_timeline": {"base_year": [2023]},
    "int_champion": {"model": ["logit"]},
    "int_position": BORROWERS.assign(balance=[100.0, 100, 600, 200]),
    "int_default_loss": BORROWERS.assign(
        year=2024, loss_pd=[0.1, 0.1, 0.4, 0], was_paying=[1.0, 1, 1, 0]
    ),
}
MOVES = pd.concat(
    [
        BORROWERS.assign(year=2023, from_state="sound", has_reached_default=[0, 0, 0, 1]),
        BORROWERS.assign(
            year=2024, from_state=[*["sound"] * 3, "defaulted"], has_reached_default=[0, 0, 1, 0]
        ),
    ]
)


def test_paying_borrowers_count_once_for_each_lender_or_by_their_balance(project):
    past = duckdb.connect()
    add_empty_database(past, "warehouse")
    for name, rows in (TABLES | {"int_state_move": MOVES[:0]}).items():
        past.from_df(pd.DataFrame(rows)).create(f"intermediate.{name}")
    query, parents = project.sql("int_replay_flow")
    for name in set(parents):
        query = query.replace(name, f"intermediate.{name}")
    past.execute(f"create view intermediate.int_replay_flow as {query}")

    table = compare(past, "int_replay_flow", pa.Table.from_pandas(MOVES), 2023, "refined")

    assert table.schema == pa.schema(COLUMNS)
    rows = table.to_pandas()
    assert set(rows[["origin_year", "year", "firms"]].itertuples(index=False)) == {(2023, 2024, 2)}
    flows = rows.set_index(["measure", "method"])
    assert list(flows["actual"]) == pytest.approx([0.75, 0.75, 1 / 3, 1 / 3])
    assert flows["predicted"].to_dict() == pytest.approx(
        {
            ("balance_flow_into_90_days", "no_change"): 0.2,
            ("balance_flow_into_90_days", "refined"): 260 / 800,
            ("flow_into_90_days", "no_change"): 0.25,
            ("flow_into_90_days", "refined"): 0.2,
        }
    )
