"""Each firm's probability of default by scenario, model and year."""

from functools import partial

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from firmstress.stress.firm_tables import score_firms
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
    stored = dbt.ref("int_stored_model")
    dbt.ref("int_cycle")
    route = load_route(session, firms, shocks, champion, outlook=load_outlook(session))
    compute = partial(score_firms, route, stored=stored.df())
    return for_changed_scenarios(compute, paths, unchanged, session, dbt.this)
