"""The mildest shock in each direction that reaches the target, if there is one."""

from functools import partial

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.what_if.reverse import reverse_stress
from firmstress_cli.warehouse.context import DbtContext
from firmstress_cli.warehouse.scenario_wise import for_changed_scenarios
from firmstress_cli.warehouse.what_if import load_what_if


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    plan = dbt.ref("int_what_if_plan")
    path = dbt.ref("int_reference_path")
    target = dbt.ref("stg_reverse_target")
    history = dbt.ref("int_macro_change")
    loans = dbt.ref("int_target_loan")
    settings = dbt.ref("stg_settings")
    unchanged = dbt.ref("stg_unchanged_scenario")
    what_if = load_what_if(session, plan, Settings.from_relation(settings))
    compute = partial(
        reverse_stress, what_if, target=target.df(), history=history.df(), loans=loans.df()
    )
    return for_changed_scenarios(compute, path, unchanged, session, dbt.this)
