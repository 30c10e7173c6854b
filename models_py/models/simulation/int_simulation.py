"""Simulated statements for the scenarios and the backtest."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.simulation.projection import project
from firmstress_cli.warehouse.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    openings = dbt.ref("int_opening_statement")
    equations = dbt.ref("int_equation")
    paths = dbt.ref("int_simulation_path")
    shocks = dbt.ref("int_sector_shock")
    settings = dbt.ref("stg_settings")
    return project(
        openings.df(), equations.df(), paths.df(), shocks.df(), Settings.from_relation(settings)
    )
