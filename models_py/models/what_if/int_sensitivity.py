"""The headline measures over a grid of shocks to GDP growth and the policy rate."""

from functools import partial

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.what_if.shocks import sensitivity_grid
from firmstress_cli.warehouse.context import DbtContext
from firmstress_cli.warehouse.scenario_wise import for_changed_scenarios
from firmstress_cli.warehouse.what_if import load_what_if


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    plan = dbt.ref("int_what_if_plan")
    path = dbt.ref("int_reference_path")
    settings = dbt.ref("stg_settings")
    unchanged = dbt.ref("stg_unchanged_scenario")
    compute = partial(
        sensitivity_grid, load_what_if(session, plan, Settings.from_relation(settings))
    )
    return for_changed_scenarios(compute, path, unchanged, session, dbt.this)
