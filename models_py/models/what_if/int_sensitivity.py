"""The headline measures over a grid of shocks to GDP and rates, and under `driver_shocks`."""

from dataclasses import replace
from functools import partial

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from firmstress.what_if.shocks import sensitivity_grid
from firmstress_dbt._anchors import load_outlook
from firmstress_dbt.context import DbtContext
from firmstress_dbt.route import load_route
from firmstress_dbt.scenario_wise import for_changed_scenarios


def model(dbt: DbtContext, session: DuckDBPyConnection) -> DuckDBPyRelation:
    firms = dbt.ref("int_route_start")
    shocks = dbt.ref("int_sector_shock")
    champion = dbt.ref("int_champion")
    dbt.ref("int_headline")
    path = dbt.ref("int_reference_path")
    neutral = dbt.ref("int_neutral_year")
    unchanged = dbt.ref("stg_unchanged_scenario")
    dbt.ref("int_cycle")
    outlook = replace(load_outlook(session), is_rate_on_top=True)
    route = load_route(session, firms, shocks, champion, for_what_ifs=True, outlook=outlook)
    base = neutral.df().iloc[0]
    compute = partial(sensitivity_grid, route.for_what_ifs(), with_no_shock=True, base=base)
    return for_changed_scenarios(compute, path, unchanged, session, dbt.this)
