"""The mildest shock in each direction that reaches the target, if there is one."""

from dataclasses import replace
from functools import partial

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from firmstress.what_if.reverse import reverse_stress
from firmstress_dbt._anchors import Lenders, load_outlook
from firmstress_dbt.context import DbtContext
from firmstress_dbt.route import load_route
from firmstress_dbt.scenario_wise import for_changed_scenarios


def model(dbt: DbtContext, session: DuckDBPyConnection) -> DuckDBPyRelation:
    firms = dbt.ref("int_route_start")
    shocks = dbt.ref("int_sector_shock")
    champion = dbt.ref("int_champion")
    dbt.ref("int_headline")
    path = dbt.ref("int_reference_path")
    target = dbt.ref("stg_reverse_target")
    history = dbt.ref("int_macro_change")
    carbon = dbt.ref("int_emission_intensity")
    dbt.ref("int_cycle")
    dbt.ref("int_loss_basis")
    dbt.ref("int_stage_step")
    unchanged = dbt.ref("stg_unchanged_scenario")
    outlook = replace(load_outlook(session), is_rate_on_top=True)
    route = load_route(session, firms, shocks, champion, for_what_ifs=True, outlook=outlook)
    lender_id = next(iter(target.df()["lender_id"].dropna()), None)
    loss = lender_id and partial(Lenders.of(session, route, outlook).loss_of, lender_id)
    tonnes = carbon.df()["tonnes"].fillna(0).iat[0]
    compute = partial(
        reverse_stress, route, target=target.df(), history=history.df(), loss=loss, tonnes=tonnes
    )
    return for_changed_scenarios(compute, path, unchanged, session, dbt.this)
