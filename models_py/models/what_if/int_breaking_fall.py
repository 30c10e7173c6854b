"""The fall in sales at which each firm's interest cover drops below 1."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.what_if.breaking_point import breaking_falls
from firmstress_dbt.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    openings = dbt.ref("int_opening_statement")
    equations = dbt.ref("int_equation")
    settings = dbt.ref("stg_settings")
    firms = openings.filter("not is_backtest").df()
    return breaking_falls(firms, equations.df(), Settings.from_relation(settings))
