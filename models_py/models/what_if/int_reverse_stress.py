"""The mildest shock in each direction that reaches the target, if there is one."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.what_if.reverse import reverse_stress
from firmstress_cli.warehouse.context import DbtContext
from firmstress_cli.warehouse.what_if import load_what_if


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    plan = dbt.ref("int_what_if_plan")
    path = dbt.ref("int_reference_path")
    target = dbt.ref("stg_reverse_target")
    history = dbt.ref("int_macro_change")
    loans = dbt.ref("int_target_loan")
    settings = dbt.ref("stg_settings")
    what_if = load_what_if(session, plan, Settings.from_relation(settings))
    return reverse_stress(what_if, path.df(), target.df(), history.df(), loans.df())
