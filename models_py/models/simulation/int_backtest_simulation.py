"""Simulated statements from an earlier origin, along the macro history, under each rule set."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.simulation.projection import project
from firmstress.simulation.rules import RULES
from firmstress_cli.warehouse.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    openings = dbt.ref("int_opening_statement")
    equations = dbt.ref("int_equation")
    path = dbt.ref("int_backtest_driver")
    settings = dbt.ref("stg_settings")
    firms = openings.filter("is_backtest").df()
    return project(
        firms, equations.df(), path.df(), Settings.from_relation(settings), rule_sets=RULES
    )
