"""The champion's PDs with one macro variable at a time following each scenario."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.what_if.attribution import run_variants
from firmstress_cli.warehouse.context import DbtContext
from firmstress_cli.warehouse.what_if import load_what_if


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    plan = dbt.ref("int_what_if_plan")
    paths = dbt.ref("int_attribution_path")
    settings = dbt.ref("stg_settings")
    what_if = load_what_if(session, plan, Settings.from_relation(settings))
    return run_variants(what_if, paths.filter("variant != 'scenario'").df())
