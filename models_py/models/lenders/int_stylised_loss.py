"""Tail default rates of the paper's stylised portfolio, simulated and in closed form."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.portfolio.losses import stylised_losses
from firmstress.settings import Settings
from firmstress_dbt.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    years = dbt.ref("int_stylised_pd")
    settings = dbt.ref("stg_settings")
    return stylised_losses(years.df(), Settings.from_relation(settings))
