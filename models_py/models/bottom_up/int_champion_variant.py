"""The champion's PDs with one macro variable at a time following each scenario."""

from functools import partial

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.what_if.attribution import run_variants
from firmstress_cli.warehouse.context import DbtContext
from firmstress_cli.warehouse.scenario_wise import for_changed_scenarios
from firmstress_cli.warehouse.what_if import load_what_if


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    plan = dbt.ref("int_what_if_plan")
    paths = dbt.ref("int_attribution_path")
    settings = dbt.ref("stg_settings")
    unchanged = dbt.ref("stg_unchanged_scenario")
    variants = paths.filter("variant != 'scenario'")
    compute = partial(run_variants, load_what_if(session, plan, Settings.from_relation(settings)))
    return for_changed_scenarios(compute, variants, unchanged, session, dbt.this)
