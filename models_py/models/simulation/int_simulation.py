"""Each firm's central statement and expected outcomes, by scenario and year."""

from dataclasses import replace
from functools import partial

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from firmstress.stress.firm_tables import project_firms
from firmstress_dbt.context import DbtContext
from firmstress_dbt.route import load_route
from firmstress_dbt.scenario_wise import for_changed_scenarios


def model(dbt: DbtContext, session: DuckDBPyConnection) -> DuckDBPyRelation:
    firms = dbt.ref("int_route_start")
    shocks = dbt.ref("int_sector_shock")
    paths = dbt.ref("int_scenario_driver")
    unchanged = dbt.ref("stg_unchanged_scenario")
    compute = partial(project_firms, replace(load_route(session, firms, shocks), has_triage=True))
    return for_changed_scenarios(compute, paths, unchanged, session, dbt.this)
