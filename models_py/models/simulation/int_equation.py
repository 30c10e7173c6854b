"""Equations 10 and 11, fitted up to the base year and up to the start of the backtest."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.simulation.regression import fit_equations
from firmstress_dbt.context import DbtContext
from firmstress_dbt.frames import frame


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    panel = dbt.ref("int_regression_panel")
    timeline = dbt.ref("int_timeline")
    settings = dbt.ref("stg_settings")
    origin_years = timeline.select("backtest_year", "base_year").fetchall()[0]
    rows = frame(panel, "firm_id, year")
    return fit_equations(rows, list(origin_years), Settings.from_relation(settings))
