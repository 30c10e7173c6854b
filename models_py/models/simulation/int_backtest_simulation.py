"""Simulated statements from an earlier origin, along the macro history, under each rule set."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.simulation.hindcast import hindcast
from firmstress.simulation.projection import project
from firmstress.simulation.rules import RULES
from firmstress_dbt.context import DbtContext
from firmstress_dbt.route import load_empirical


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    openings = dbt.ref("int_opening_statement")
    equations = dbt.ref("int_equation")
    records = dbt.ref("int_track_record")
    behaviours = dbt.ref("int_behaviour")
    drivers = dbt.ref("int_backtest_driver")
    settings = dbt.ref("stg_settings")
    firms, path, chosen = (
        openings.filter("is_backtest"),
        drivers.df(),
        Settings.from_relation(settings),
    )
    by_rules = project(firms.df(), equations.df(), path, chosen, rule_sets=RULES)
    by_twins = hindcast(load_empirical(firms, records, behaviours, chosen), path)
    return pa.concat_tables([by_rules, by_twins])
