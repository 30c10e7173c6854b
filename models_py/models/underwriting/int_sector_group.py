"""The underwriting paper's groups of sectors, as its models know them."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.underwriting.segments import GROUP_OF
from firmstress_dbt.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    return pa.table({"sector": list(GROUP_OF), "sector_group": list(GROUP_OF.values())})
