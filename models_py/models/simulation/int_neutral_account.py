"""Each firm's expected accounts in three years in which nothing happens."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.stress._neutral import expected_accounts
from firmstress_dbt.context import DbtContext
from firmstress_dbt.route import load_route


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    firms = dbt.ref("int_route_start")
    paths = dbt.ref("int_standard_path")
    return expected_accounts(load_route(session, firms), paths.filter("scenario = 'calm'").df())
