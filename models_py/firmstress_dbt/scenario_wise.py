"""Spare `firmstress stress` the scenarios that it did not touch."""

from collections.abc import Callable

import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation


def for_changed_scenarios(
    compute: Callable[[pd.DataFrame], pa.Table],
    rows: DuckDBPyRelation,
    unchanged: DuckDBPyRelation,
    session: DuckDBPyConnection,
    this: object,
) -> pa.Table:
    """`compute(rows)`, for work in which each scenario's result depends on its own rows alone.

    The results of the `unchanged` scenarios are taken from `this`, the table being replaced.
    """
    if not unchanged.fetchall():
        return compute(rows.df())
    fresh = compute(rows.join(unchanged, "scenario", how="anti").df())
    wanted = rows.join(unchanged, "scenario", how="semi").select("scenario").distinct()
    kept = session.sql(f"from {this}").join(wanted, "scenario", how="semi")
    return pa.concat_tables([kept.to_arrow_table().cast(fresh.schema), fresh])
