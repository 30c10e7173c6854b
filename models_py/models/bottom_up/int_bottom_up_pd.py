"""The simulated median PD under each scenario and each of its variants."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.bottom_up.simulation import simulate_median_pd
from firmstress.settings import Settings
from firmstress_cli.warehouse.context import DbtContext


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    stored = dbt.ref("int_bottom_up_model")
    firms = dbt.ref("int_base_feature")
    paths = dbt.ref("int_attribution_path")
    settings = dbt.ref("stg_settings")
    return simulate_median_pd(stored.df(), firms.df(), paths.df(), Settings.from_relation(settings))
