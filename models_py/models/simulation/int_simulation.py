"""Simulated statements under each scenario."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.simulation.projection import project
from firmstress_cli.warehouse.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    openings = dbt.ref("int_opening_statement")
    equations = dbt.ref("int_equation")
    paths = dbt.ref("int_scenario_driver")
    shocks = dbt.ref("int_sector_shock")
    settings = dbt.ref("stg_settings")
    firms, chosen = openings.filter("not is_backtest").df(), Settings.from_relation(settings)
    rule_sets = [chosen.accounting_rules]
    return project(
        firms, equations.df(), paths.df(), chosen, rule_sets=rule_sets, shocks=shocks.df()
    )
