"""The statements that paths can pass through, and the twins of those where a record ends."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.simulation.empirical.twins import MATCHED_ON, match_twins
from firmstress_dbt.context import DbtContext
from firmstress_dbt.frames import frame


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    statements = dbt.ref("int_lived_statement")
    timeline = dbt.ref("int_timeline")
    settings = dbt.ref("stg_settings")
    origin_years = timeline.select("backtest_year", "base_year").fetchall()[0]
    rows = frame(statements.select(*MATCHED_ON), "firm_id, year")
    chosen = Settings.from_relation(settings)
    return pa.concat_tables(match_twins(rows, year, chosen) for year in origin_years)
