"""The simulated median PD under each scenario and each of its variants."""

from functools import partial

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.bottom_up.simulation import simulate_median_pd
from firmstress.settings import Settings
from firmstress_cli.warehouse.context import DbtContext
from firmstress_cli.warehouse.scenario_wise import for_changed_scenarios


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    stored = dbt.ref("int_bottom_up_model")
    firms = dbt.ref("int_base_feature")
    paths = dbt.ref("int_attribution_path")
    settings = dbt.ref("stg_settings")
    unchanged = dbt.ref("stg_unchanged_scenario")
    compute = partial(
        simulate_median_pd, stored.df(), firms.df(), settings=Settings.from_relation(settings)
    )
    return for_changed_scenarios(compute, paths, unchanged, session, dbt.this)
