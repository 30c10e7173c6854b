"""No rows, but the shape of those that the route passes through int_path_ratio."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.stress.walk import PATH_SCHEMA
from firmstress_dbt.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    return PATH_SCHEMA.empty_table()
