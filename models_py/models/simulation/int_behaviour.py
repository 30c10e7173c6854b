"""How firms respond to GDP and to their own sales, how long differences last, and who leaves."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.simulation.empirical.behaviour import learn_behaviour
from firmstress_dbt.context import DbtContext
from firmstress_dbt.frames import frame


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    statements = dbt.ref("int_lived_statement")
    timeline = dbt.ref("int_timeline")
    settings = dbt.ref("stg_settings")
    origin_years = timeline.select("backtest_year", "base_year").fetchall()[0]
    rows, chosen = frame(statements, "firm_id, year"), Settings.from_relation(settings)
    return pa.concat_tables(learn_behaviour(rows, year, chosen) for year in origin_years)
