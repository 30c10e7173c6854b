"""Each firm's outcomes with and without each policy, on the same draws."""

from functools import partial

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from firmstress.what_if._policies import policy_outcomes
from firmstress_dbt._anchors import load_outlook
from firmstress_dbt.context import DbtContext
from firmstress_dbt.route import load_route
from firmstress_dbt.scenario_wise import for_changed_scenarios


def model(dbt: DbtContext, session: DuckDBPyConnection) -> DuckDBPyRelation:
    firms = dbt.ref("int_route_start")
    shocks = dbt.ref("int_sector_shock")
    champion = dbt.ref("int_champion")
    paths = dbt.ref("int_scenario_driver")
    unchanged = dbt.ref("stg_unchanged_scenario")
    dbt.ref("int_cycle")
    route = load_route(session, firms, shocks, champion, outlook=load_outlook(session))
    return for_changed_scenarios(
        partial(policy_outcomes, route), paths, unchanged, session, dbt.this
    )
