"""The mildest shock in each direction that reaches the target, if there is one."""

from functools import partial

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from firmstress.what_if.reverse import reverse_stress
from firmstress_dbt.context import DbtContext
from firmstress_dbt.formulas import staged_loss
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
    loans = dbt.ref("int_target_loan")
    positions = dbt.ref("int_position")
    dbt.ref("int_default_loss")
    unchanged = dbt.ref("stg_unchanged_scenario")
    route = load_route(session, firms, shocks, champion, for_what_ifs=True)
    compute = partial(
        reverse_stress,
        route,
        target=target.df(),
        history=history.df(),
        loans=loans.df(),
        yearly_loss=staged_loss(session, positions, target),
    )
    return for_changed_scenarios(compute, path, unchanged, session, dbt.this)
