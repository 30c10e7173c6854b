"""Work in which each scenario's result depends on its own rows alone."""

from collections.abc import Callable
from itertools import chain

import duckdb
import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from firmstress_dbt.frames import frame

Compute = Callable[[pd.DataFrame], pa.Table]

_MOST_FIRM_YEARS = 360_000


def for_changed_scenarios(
    compute: Compute,
    rows: DuckDBPyRelation,
    unchanged: DuckDBPyRelation,
    session: DuckDBPyConnection,
    this: object,
) -> DuckDBPyRelation:
    """The results of the `unchanged` scenarios are taken from `this`, the table being replaced."""
    if not unchanged.fetchall():
        return few_at_a_time(compute, rows, session)
    fresh = few_at_a_time(compute, rows.join(unchanged, "scenario", how="anti"), session)
    wanted = rows.join(unchanged, "scenario", how="semi").select("scenario").distinct()
    kept = session.sql(f"from {this}").join(wanted, "scenario", how="semi")
    return fresh.union(kept.select(*fresh.columns))


def few_at_a_time(
    compute: Compute, rows: DuckDBPyRelation, session: DuckDBPyConnection
) -> DuckDBPyRelation:
    """So that memory does not grow with the scenarios. DuckDB can spill what is finished."""
    firms = len(session.table("intermediate.int_base_firm"))
    years = max(len(rows.select("year").distinct()), 3)
    size = max(1, _MOST_FIRM_YEARS // max(firms * years, 1))
    names = sorted(chain(*rows.select("scenario").distinct().fetchall()))
    if len(names) <= size:
        return session.from_arrow(compute(frame(rows)))
    for start in range(0, len(names), size):
        few = map(duckdb.ConstantExpression, names[start : start + size])
        result = compute(frame(rows.filter(duckdb.ColumnExpression("scenario").isin(*few))))
        session.register("few", result)
        fill = "insert into finished" if start else "create or replace temp table finished as"
        session.execute(f"{fill} from few").unregister("few")
        del result
    return session.table("finished")
