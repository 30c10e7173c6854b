"""The features behind each year's PD: observed in the first year, then of the central statement."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.stress.firm_tables import central_features
from firmstress_dbt.context import DbtContext
from firmstress_dbt.route import load_route


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    firms = dbt.ref("int_route_start")
    paths = dbt.ref("int_scenario_driver")
    central = dbt.ref("int_simulation")
    return central_features(load_route(session, firms), paths.df(), central.df())
