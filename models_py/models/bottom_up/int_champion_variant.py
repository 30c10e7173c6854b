"""The champion's PDs with one macro variable at a time following each scenario."""

from functools import partial

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from firmstress.what_if.attribution import run_variants
from firmstress_dbt._anchors import load_outlook
from firmstress_dbt.context import DbtContext
from firmstress_dbt.route import load_route
from firmstress_dbt.scenario_wise import for_changed_scenarios


def model(dbt: DbtContext, session: DuckDBPyConnection) -> DuckDBPyRelation:
    firms = dbt.ref("int_route_start")
    shocks = dbt.ref("int_sector_shock")
    champion = dbt.ref("int_champion")
    dbt.ref("int_headline")
    variants = dbt.ref("int_attribution_path")
    unchanged = dbt.ref("stg_unchanged_scenario")
    dbt.ref("int_cycle")
    outlook = load_outlook(session)
    route = load_route(session, firms, shocks, champion, for_what_ifs=True, outlook=outlook)
    compute = partial(run_variants, route.for_what_ifs(is_risk_only=True))
    return for_changed_scenarios(compute, variants, unchanged, session, dbt.this)
