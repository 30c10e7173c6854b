"""The bottom-up model's drivers and coefficients."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.replications.bottom_up import summarise_bottom_up
from firmstress_dbt.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    stored = dbt.ref("int_bottom_up_model")
    return summarise_bottom_up(stored.df())
