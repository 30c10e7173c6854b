"""The features behind each year's PD: observed in the first year, then of the central statement."""

import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from firmstress.simulation.paths import REPORTED, WORKINGS
from firmstress.stress.firm_tables import central_features
from firmstress_dbt.context import DbtContext
from firmstress_dbt.frames import frame
from firmstress_dbt.route import load_route
from firmstress_dbt.scenario_wise import few_at_a_time


def model(dbt: DbtContext, session: DuckDBPyConnection) -> DuckDBPyRelation:
    firms = dbt.ref("int_route_start")
    paths = dbt.ref("int_scenario_driver")
    central = dbt.ref("int_simulation")
    route = load_route(session, firms)

    def compute(drivers: pd.DataFrame) -> pa.Table:
        statements = central.select("scenario", "firm_id", "year", *REPORTED, *WORKINGS)
        few = statements.join(session.from_df(drivers[["scenario"]]), "scenario", how="semi")
        return central_features(route, drivers, frame(few))

    return few_at_a_time(compute, paths, session)
